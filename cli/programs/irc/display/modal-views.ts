// A modal view takes over the output area and the keyboard until the user closes it.
import { isControl, type TerminalKey } from '../../../terminal/keyboard'
import type { ClientSession } from '../session/session'

export const closesModalView = (press: TerminalKey): boolean =>
  isControl(press, 'z') || isControl(press, 'c') || press.name === 'escape' || press.text === 'q'

export async function withModalView(session: ClientSession, work: () => Promise<void>): Promise<void> {
  session.keyboard.takesCtrlZ = true
  try {
    await work()
  } finally {
    session.keyboard.takesCtrlZ = false
    session.screen.modalView = undefined
    session.screen.update()
  }
}

export async function stepThroughScreenfuls(
  { screen, keyboard }: ClientSession,
  rows: readonly string[],
): Promise<void> {
  for (let index = 0; index < rows.length; index += screen.outputRows) {
    const isLast = index + screen.outputRows >= rows.length
    screen.modalView = {
      rows: rows.slice(index),
      status: isLast ? 'Any key goes back' : 'Any key shows more | Ctrl-Z or Q goes back',
    }
    screen.update()
    const press = await keyboard.next()
    if (!press || closesModalView(press)) return
  }
}

/** Shows a long text one screenful at a time, or all at once if the input is piped. */
export async function showScreenfuls(session: ClientSession, rows: readonly string[]): Promise<void> {
  if (process.stdin.isTTY) await withModalView(session, () => stepThroughScreenfuls(session, rows))
  else session.screen.print(rows.join('\n'))
}
