import { keyDefinition, withSlash } from '../../../shared/common/commands/client/preferences'
import { Refusal } from '../../../shared/common/model/errors'
import { waitAtMost } from '../../../shared/node/util/waiting'
import { isControl, isEnter, type TerminalKey } from '../../terminal/keyboard'
import type { IrcCommandContext } from './commands/command'
import { runIrcInput } from './commands/run-input'

/** How long the keyboard waits for a command. A slower command goes on running while the user types. */
const COMMAND_WAIT_MS = 50

/** In application mode the keypad sends an escape sequence for each key. This maps them back to characters. */
const KEYPAD: Partial<Record<string, string>> = Object.fromEntries(
  Array.from('pqrstuvwxyMnmkjol', (letter, at) => [`\x1bO${letter}`, '0123456789\r.-+*/,'.charAt(at)]),
)

/** Reads keys until the user leaves. Lines are run one after another, in the order typed. */
export async function readKeysUntilExit(context: IrcCommandContext, ready: Promise<unknown>): Promise<void> {
  const { session, runner } = context
  const { keyboard, screen, input } = session
  let running = ready
  let isAfterF1 = false

  function submit(line: () => string): Promise<unknown> {
    running = running.then(async () => {
      if (keyboard.ended.aborted) return
      await runIrcInput(context, line()).catch((error: unknown) => {
        if (!(error instanceof Refusal)) throw error
        session.showError(error)
      })
      screen.update()
    })
    return waitAtMost(COMMAND_WAIT_MS, running)
  }

  async function handleOrdinaryKey(press: TerminalKey): Promise<void> {
    if (isEnter(press)) {
      const typed = input.take()
      screen.linesScrolledBack = 0
      await submit(() => withSlash(typed, session.preferences.commandCharacter))
    } else if (isControl(press, 'c') && input.isEmpty) keyboard.end()
    else if (isControl(press, 'c')) input.take()
    else if (isControl(press, 'b')) await submit(() => '/broadcast')
    else if (press.sequence === '\x1c') session.tell(`Flushed ${screen.flush()} lines.`)
    else if (isControl(press, 'l')) screen.repaint()
    else if (press.name === 'pageup') screen.scroll(1)
    else if (press.name === 'pagedown') screen.scroll(-1)
    else input.press(press)
  }

  async function handleKey(pressed: TerminalKey): Promise<void> {
    const keypad = KEYPAD[pressed.sequence ?? '']
    const press: TerminalKey =
      keypad === undefined ? pressed : { text: keypad, name: keypad === '\r' ? 'return' : keypad }
    const wasAfterF1 = isAfterF1
    const definition =
      wasAfterF1 || keypad !== undefined || press.meta
        ? keyDefinition(runner.host, press.name ?? '')
        : undefined
    isAfterF1 = press.name === 'f1'
    if (definition?.isSent) await submit(() => definition.text)
    else if (definition) input.type(definition.text)
    else if (!isAfterF1 && !wasAfterF1) await handleOrdinaryKey(press)
  }

  for (let press = await keyboard.next(); press; press = await keyboard.next()) {
    await handleKey(press)
    screen.update()
    // A modal view reads the keyboard itself, so this loop waits until it is closed.
    if (screen.modalView) await running
  }
  // Piped input has ended, but its commands may still be running.
  if (!keyboard.ended.aborted) await running
}
