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

/**
 * The Latin letter on a key. With a Cyrillic or Greek keyboard layout, it is the letter that a US keyboard has there.
 */
export function letterOf({ key, code }: Pick<KeyPress, 'key' | 'code'>): string | undefined {
  if (/^[a-z]$/i.test(key)) return key.toUpperCase()
  return /^(?!\p{Script=Latin})\p{L}$/u.test(key) ? /^Key([A-Z])$/.exec(code)?.[1] : undefined
}

/**
 * Spells a key press as the command table does: "Alt-C", "Ctrl-PgUp". Every modifier is in the name, so AltGr,
 * which Windows reports as Ctrl with Alt, matches no shortcut.
 */
export function chordOf(press: KeyPress): string {
  const name = KEY_NAMES[press.key] ?? letterOf(press) ?? press.key
  // Many keyboard layouts need Shift to reach a sign or a digit, so Shift does not count for those.
  const isShifted = press.shiftKey && !/^[^\p{L}]$/u.test(press.key)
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
