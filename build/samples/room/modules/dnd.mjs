const ABILITIES = ['Str', 'Dex', 'Con', 'Int', 'Wis', 'Cha']

/** @type {import('./personality').Personality} */
export default {
  help: ['/STATS     Roll six ability scores, each the best three of 4d6'],

  async onCommand(guest, name) {
    if (name !== 'STATS') return false
    const scores = ABILITIES.map((ability) => {
      const { faces, total } = guest.roll('4d6')
      return `${ability} ${total - Math.min(...faces)} (${faces.join(' ')})`
    })
    await guest.showRoll(`abilities: ${scores.join(', ')}`)
    return true
  },
}
