import { keysOf } from '../../shared/common/commands/command'
import { commandForChord, commandOf } from '../../shared/common/commands/table'

/** Each pair is Playwright's name for a key, and the command table's name for it. */
const NAMES = [
  ['Control', 'Ctrl'],
  ['Meta', 'Cmd'],
  ['Insert', 'Ins'],
  ['Escape', 'Esc'],
  ['PageUp', 'PgUp'],
  ['PageDown', 'PgDn'],
  ...['Up', 'Down', 'Left', 'Right'].map((way) => [`Arrow${way}`, way]),
]

const inTable = (part) =>
  NAMES.find(([name]) => name === part)?.[1] ?? part.replace(/^.$/, (c) => c.toUpperCase())
const inPlaywright = (part) =>
  NAMES.find(([, name]) => name === part)?.[0] ?? part.replace(/^.$/, (c) => c.toLowerCase())

/** Tests name the keys of Windows and Linux. This gives the key that has the same command on macOS. */
export function keyOnMac(key) {
  const chord = key.split('+').map(inTable).join('-')
  const id = commandForChord(chord, false)
  if (id === undefined) return key
  const macChord = keysOf(commandOf(id), true)[keysOf(commandOf(id), false).indexOf(chord)]
  return macChord === chord ? key : macChord.split('-').map(inPlaywright).join('+')
}

export const isMac = process.platform === 'darwin'

/** These keys move the cursor in a text box. The system defines them, so they are not in the command table. */
export const [LINE_START, LINE_END, WORD_BACK] = isMac
  ? ['Meta+ArrowLeft', 'Meta+ArrowRight', 'Alt+ArrowLeft']
  : ['Home', 'End', 'Control+ArrowLeft']
