/** The parts of a keyboard event that a shortcut depends on. */
interface KeyPress {
  key: string
  code: string
  altKey: boolean
  ctrlKey: boolean
  metaKey: boolean
  shiftKey: boolean
}

const KEY_NAMES: Record<string, string> = {
  ArrowUp: 'Up',
  ArrowDown: 'Down',
  ArrowLeft: 'Left',
  ArrowRight: 'Right',
  PageUp: 'PgUp',
  PageDown: 'PgDn',
  Insert: 'Ins',
  Escape: 'Esc',
  ContextMenu: 'Menu',
  '+': 'Plus',
  '=': 'Plus',
  '-': 'Minus',
}

/** What a US keyboard has on the keys that are not letters or digits. */
const US_SIGNS: Record<string, string> = {
  Backquote: '`',
  Minus: '-',
  Equal: '=',
  BracketLeft: '[',
  BracketRight: ']',
  Backslash: '\\',
  Semicolon: ';',
  Quote: "'",
  Comma: ',',
  Period: '.',
  Slash: '/',
}

/**
 * Greek and Hebrew keyboards have these signs on keys that are also labeled Q and W. Other signs on a letter's key
 * are not taken for the letter, since a layout such as Dvorak has that letter somewhere else.
 */
const SIGNS_ON_LETTER_KEYS: Record<string, string[]> = { KeyQ: [';', '/'], KeyW: ["'"] }

const OTHER_SCRIPT = /[^\p{Script=Latin}\p{Script=Common}]/u

/** A layout of another script, such as Russian or Arabic, is labeled like a US keyboard too, and shortcuts go by that. */
function usLabelOf({ key, code }: Pick<KeyPress, 'key' | 'code'>): string | undefined {
  if (!OTHER_SCRIPT.test(key) && !SIGNS_ON_LETTER_KEYS[code]?.includes(key)) return undefined
  return /^(?:Key|Digit)(.)$/.exec(code)?.[1] ?? US_SIGNS[code]
}

/** The Latin letter on a key, if it has one. */
export const letterOf = (press: Pick<KeyPress, 'key' | 'code'>): string | undefined =>
  /^[a-z]$/i.exec(usLabelOf(press) ?? press.key)?.[0].toUpperCase()

function shortcutKeyOf(press: KeyPress): string {
  // French and Czech layouts need Shift for a digit, but nobody holds it for a shortcut. Their + and - come first.
  const digit = press.key in KEY_NAMES ? undefined : /^Digit(\d)$/.exec(press.code)?.[1]
  return digit ?? usLabelOf(press) ?? press.key
}

/**
 * Spells a key press as the command table does: "Alt-C", "Ctrl-PgUp". Every modifier is in the name, so AltGr,
 * which Windows reports as Ctrl with Alt, matches no shortcut.
 */
export function chordOf(press: KeyPress): string {
  const key =
    letterOf(press) ?? (press.ctrlKey || press.metaKey || press.altKey ? shortcutKeyOf(press) : press.key)
  const name = KEY_NAMES[key] ?? key
  // Many keyboard layouts need Shift to reach a sign or a digit, so Shift does not count for those.
  const isShifted = press.shiftKey && !/^[^\p{L}]$/u.test(key)
  const modifiers = [
    press.metaKey && 'Cmd',
    press.ctrlKey && 'Ctrl',
    press.altKey && 'Alt',
    isShifted && 'Shift',
  ]
  return [...modifiers.filter(Boolean), name].join('-')
}

/** Whether the press types a character, with AltGr or Option if need be. */
export const isCharacterKey = ({ key, ctrlKey, altKey, metaKey }: KeyPress): boolean =>
  Array.from(key).length === 1 && !metaKey && (altKey || !ctrlKey)
