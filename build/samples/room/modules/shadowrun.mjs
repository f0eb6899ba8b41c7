// The rule of six: a die that shows 6 is rolled again, and the two are added. Each die is a result of its
// own: the dice are not summed.

/**
 * @param {import('./personality').Guest} guest
 * @param {number[]} faces
 */
function withSixesRerolled(guest, faces) {
  const results = faces.map((face) => {
    let total = face
    while (total % 6 === 0) total += guest.roll('d6').total
    return total
  })
  return results.sort((a, b) => b - a)
}

/** @type {import('./personality').Personality} */
export default {
  help: ['/TEST 5 4  Roll five dice against a target of 4. A 6 is rolled again, also with /R'],

  onRoll(guest, { count, sides, modifier, faces }) {
    if (sides !== 6 || modifier !== 0) return undefined
    return `${count}d6, sixes again: ${withSixesRerolled(guest, faces).join(' ')}`
  },

  async onCommand(guest, name, text) {
    if (name !== 'TEST') return false
    const [, count, target] = /^(\d+)\s+(\d+)$/.exec(text) ?? []
    if (count === undefined || target === undefined) {
      guest.tell('Write it as /TEST 5 4: the number of dice, and the target.')
      return true
    }
    const results = withSixesRerolled(guest, guest.roll(count).faces)
    // A 1 always fails.
    const successes = results.filter((result) => result > 1 && result >= Number(target)).length
    const outcome = results.every((result) => result === 1) ? 'all ones' : `successes: ${successes}`
    await guest.showRoll(`${count}d6 against ${target}: ${results.join(' ')}, ${outcome}`)
    return true
  },
}
