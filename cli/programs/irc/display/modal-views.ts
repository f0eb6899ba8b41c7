// The two views that take over the screen and the keys for a while.
import { Refusal } from '../../../../shared/common/model/errors'
import { isControl, isEnter, type Press } from '../../../terminal/keyboard'
import type { ClientSession } from '../session/session'

const RECALL_KEYS = 'Up, Down, P, L move | S selects | Space sends | Enter pastes | Ctrl-Z leaves'

const RECALL_HELP = [
  'Up, Down         One line',
  'PgUp or P        A page back',
  'PgDn or L        A page on',
  'S                Select this line, or unselect it',
  'Space            Send this line to the channel now',
  'Enter            Put the selected lines, or this one, in the input line',
  'Ctrl-Z, Q        Leave without pasting',
  'Ctrl-L, Ctrl-W   Draw the screen again',
  'Ctrl-B           Show or hide broadcasts, once you have left',
]

const isLeaving = (press: Press): boolean =>
  isControl(press, 'z') || isControl(press, 'c') || press.name === 'escape' || press.text === 'q'

async function withModalView(session: ClientSession, work: () => Promise<void>): Promise<void> {
  session.keyboard.takesCtrlZ = true
  try {
    await work()
  } finally {
    session.keyboard.takesCtrlZ = false
    session.screen.modalView = undefined
    session.screen.update()
  }
}

async function stepThroughScreenfuls(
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
    if (!press || isLeaving(press)) return
  }
}

export async function showScreenfuls(session: ClientSession, rows: readonly string[]): Promise<void> {
  if (process.stdin.isTTY) await withModalView(session, () => stepThroughScreenfuls(session, rows))
  else session.screen.print(rows.join('\n'))
}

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
      if (!press || isLeaving(press)) return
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
