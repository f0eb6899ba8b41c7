import { Refusal } from '../../../../shared/common/model/errors'
import { isEnter } from '../../../terminal/keyboard'
import type { ClientSession } from '../session/session'
import { closesModalView, stepThroughScreenfuls, withModalView } from './modal-views'

const RECALL_KEYS = 'Up, Down, P, L move | S selects | Space sends | Enter pastes | Ctrl-Z leaves'

const RECALL_HELP = [
  'Up, Down         One line',
  'PgUp or P        One screen back',
  'PgDn or L        One screen forward',
  'S                Select this line, or unselect it',
  'Space            Send this line to the channel now',
  'Enter            Put the selected lines, or this one, in the input line',
  'Ctrl-Z, Q        Leave without pasting',
  'Ctrl-L, Ctrl-W   Draw the screen again',
  'Ctrl-B           Show or hide broadcasts, once you have left',
]

/** The /recall view: the user picks lines from the screen, to send them again or to paste them into the input line. */
export function recallFromScreen(session: ClientSession, send: (text: string) => void): Promise<void> {
  if (!process.stdin.isTTY) throw new Refusal('Recall needs a terminal.')
  const { screen, keyboard, input } = session
  const lines = screen.lines.map(({ text }) => text)
  const selected = new Set<number>()
  let index = lines.length - 1
  return withModalView(session, async () => {
    for (;;) {
      const screenful = screen.outputRows
      const top = Math.max(0, lines.length - screenful * Math.ceil((lines.length - index) / screenful))
      const rows = lines
        .slice(top, top + screenful)
        .map((line, row) => `${selected.has(top + row) ? '+' : ' '} ${line}`)
      screen.modalView = { rows, highlightedRow: index - top, status: RECALL_KEYS }
      screen.update()
      const press = await keyboard.next()
      if (!press || closesModalView(press)) return
      if (isEnter(press)) {
        input.type(
          (selected.size > 0 ? lines.filter((_, row) => selected.has(row)) : [lines[index]]).join('\n'),
        )
        return
      }
      const key = press.ctrl ? `ctrl ${press.name ?? ''}` : (press.name ?? '')
      const step =
        { up: -1, down: 1, pageup: -screenful, p: -screenful, pagedown: screenful, l: screenful }[key] ?? 0
      index = Math.max(0, Math.min(lines.length - 1, index + step))
      if ((key === 's' || key === 'end') && !selected.delete(index)) selected.add(index)
      if (key === 'space') send(lines[index] ?? '')
      if (key === 'ctrl l' || key === 'ctrl w') screen.repaint()
      if (key === 'ctrl b') screen.panes.broadcast.isShown = !screen.panes.broadcast.isShown
      if (key === 'ctrl r') await stepThroughScreenfuls(session, RECALL_HELP)
    }
  })
}
