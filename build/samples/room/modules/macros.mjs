const MAX_MACROS = 50
const MAX_CHARACTERS = 1000

/**
 * Each caller's macros, which last until the caller leaves.
 * @type {WeakMap<import('./personality').Guest, Map<string, string>>}
 */
const macrosOf = new WeakMap()

/** @type {import('./personality').Personality} */
export default {
  help: [
    '/DEF NAME TEXT  Have /NAME stand for TEXT, with $1 to $9 and $* for what follows',
    '/DEF [NAME]     List your macros, or forget one',
  ],

  onLogin: (guest) => macrosOf.set(guest, new Map()),

  // A macro's text is not expanded again, so no macro can call itself.
  onLine(guest, line) {
    const [, name = '', rest = ''] = /^\/(\S+)\s*(.*)$/.exec(line) ?? []
    const words = rest.split(/\s+/)
    const text = macrosOf
      .get(guest)
      ?.get(name.toUpperCase())
      ?.replace(/\$[1-9*]/g, (place) => (place === '$*' ? rest : (words[Number(place[1]) - 1] ?? '')))
    if (text === undefined || text.length <= MAX_CHARACTERS) return text
    guest.tell(`That would be more than ${MAX_CHARACTERS} characters, so it was not sent.`)
    return false
  },

  onCommand(guest, command, typed) {
    const macros = macrosOf.get(guest)
    if (command !== 'DEF' || !macros) return false
    const [, word = '', text = ''] = /^\/?(\S*)\s*(.*)$/.exec(typed) ?? []
    const name = word.toUpperCase()
    if (name === '')
      guest.tell([...macros].map(([each, what]) => `/${each} is ${what}`).join('\n') || 'You have no macros.')
    else if (text === '') guest.tell(macros.delete(name) ? `/${name} is forgotten.` : `There is no /${name}.`)
    else if (name === 'DEF' || (macros.size >= MAX_MACROS && !macros.has(name)))
      guest.tell(`You can have ${MAX_MACROS} macros, and none called DEF.`)
    else guest.tell(`/${name} is ${macros.set(name, text).get(name) ?? ''}`)
    return true
  },
}
