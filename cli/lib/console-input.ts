// The `cb` that a Windows installer provides is the desktop app's own executable, run as Node. Windows does
// not pass the console's keyboard input to such a windowed program.
import { fstatSync } from 'node:fs'
import { Refusal } from '../../shared/common/model/errors'

export const NO_KEYBOARD =
  'Windows gives no keyboard to the cb that comes with the app. For typing, use the cb of the npm package: see "Installing" in the admin guide.'

/**
 * Whether standard input should be the keyboard, but is the NUL device that Node puts in its place. Pipes and
 * files still work.
 */
export function lacksKeyboard(): boolean {
  if (process.platform !== 'win32' || !process.versions.electron || process.stdin.isTTY) return false
  try {
    return fstatSync(0).isCharacterDevice()
  } catch {
    // The process has no standard input at all.
    return true
  }
}

/** @param otherWay A sentence that tells the user what works without a keyboard. */
export function requireKeyboard(otherWay: string): void {
  if (lacksKeyboard()) throw new Refusal(`${NO_KEYBOARD} ${otherWay}`)
}
