import { keyDefinition, withSlash } from '../../../shared/common/commands/client/preferences'
import { Refusal } from '../../../shared/common/model/errors'
import { waitAtMost } from '../../../shared/node/util/loop'
import { isControl, isEnter, type Press } from '../../terminal/keyboard'
import type { Context } from './commands/command'
import { runIrcInput } from './commands/run-input'

/** Typing goes on beside a command that takes longer than this. */
const PATIENCE_MS = 50

/** In application mode the keypad sends a letter for each key. */
const KEYPAD: Partial<Record<string, string>> = Object.fromEntries(
  Array.from('pqrstuvwxyMnmkjol', (letter, at) => [`\x1bO${letter}`, '0123456789\r.-+*/,'.charAt(at)]),
)

/** Reads keys until the user leaves. Lines are run one after another, in the order typed. */
export async function readKeys(context: Context, ready: Promise<unknown>): Promise<void> {
  const { chat, client } = context
  const { keyboard, screen, input } = chat
  let running = ready
  let isGold = false

  function submit(line: () => string): Promise<unknown> {
    running = running.then(async () => {
      if (keyboard.ended.aborted) return
      await runIrcInput(context, line()).catch((error: unknown) => {
        if (!(error instanceof Refusal)) throw error
        chat.complain(error)
      })
      screen.update()
    })
    return waitAtMost(PATIENCE_MS, running)
  }

  async function takeOrdinary(press: Press): Promise<void> {
    if (isEnter(press)) {
      const typed = input.take()
      screen.back = 0
      await submit(() => withSlash(typed, chat.habits.commandCharacter))
    } else if (isControl(press, 'c') && input.isEmpty) keyboard.end()
    else if (isControl(press, 'c')) input.take()
    else if (isControl(press, 'b')) await submit(() => '/broadcast')
    else if (press.sequence === '\x1c') chat.tell(`Flushed ${screen.flush()} lines.`)
    else if (isControl(press, 'l')) screen.repaint()
    else if (press.name === 'pageup') screen.scroll(1)
    else if (press.name === 'pagedown') screen.scroll(-1)
    else input.press(press)
  }

  async function take(pressed: Press): Promise<void> {
    const keypad = KEYPAD[pressed.sequence ?? '']
    const press: Press =
      keypad === undefined ? pressed : { text: keypad, name: keypad === '\r' ? 'return' : keypad }
    const wasGold = isGold
    const definition =
      wasGold || keypad !== undefined || press.meta ? keyDefinition(client.host, press.name ?? '') : undefined
    isGold = press.name === 'f1'
    if (definition?.isSent) await submit(() => definition.text)
    else if (definition) input.type(definition.text)
    else if (!isGold && !wasGold) await takeOrdinary(press)
  }

  for (let press = await keyboard.next(); press; press = await keyboard.next()) {
    await take(press)
    screen.update()
    // Its keys are its own.
    if (screen.overlay) await running
  }
  // Piped input has ended, and its commands are still to be done.
  if (!keyboard.ended.aborted) await running
}
