// The cb of a Windows installer is the app's own program, run as Node. Windows gives such a windowed program no keys.
import { fstatSync } from 'node:fs'
import { Refusal } from '../../shared/common/model/errors'

export const NO_KEYBOARD =
  'Windows gives no keyboard to the cb that comes with the app. For typing, use the cb of the npm package: see "Installing" in the admin guide.'

/** Pipes and files still work. In place of the console, Node gives it the NUL device. */
export function lacksKeyboard(): boolean {
  if (process.platform !== 'win32' || !process.versions.electron || process.stdin.isTTY) return false
  try {
    return fstatSync(0).isCharacterDevice()
  } catch {
    // It has no standard input at all.
    return true
  }
}

/** @param otherWay A sentence on what works without one. */
export function requireKeyboard(otherWay: string): void {
  if (lacksKeyboard()) throw new Refusal(`${NO_KEYBOARD} ${otherWay}`)
}
