// The two views that take over the screen and the keys for a while.
import { Refusal } from '../../../shared/common/model/errors'
import { isControl, isEnter, type Press } from '../../terminal/keyboard'
import type { Chat } from './chat'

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

async function overlaid(chat: Chat, work: () => Promise<void>): Promise<void> {
  chat.keyboard.takesCtrlZ = true
  try {
    await work()
  } finally {
    chat.keyboard.takesCtrlZ = false
    chat.screen.overlay = undefined
    chat.screen.update()
  }
}

async function turnPages({ screen, keyboard }: Chat, rows: readonly string[]): Promise<void> {
  for (let at = 0; at < rows.length; at += screen.outputRows) {
    const isLast = at + screen.outputRows >= rows.length
    screen.overlay = {
      rows: rows.slice(at),
      status: isLast ? 'Any key goes back' : 'Any key shows more | Ctrl-Z or Q goes back',
    }
    screen.update()
    const press = await keyboard.next()
    if (!press || isLeaving(press)) return
  }
}

export async function showPages(chat: Chat, rows: readonly string[]): Promise<void> {
  if (process.stdin.isTTY) await overlaid(chat, () => turnPages(chat, rows))
  else chat.screen.print(rows.join('\n'))
}

export function recall(chat: Chat, send: (text: string) => void): Promise<void> {
  if (!process.stdin.isTTY) throw new Refusal('Recall needs a terminal.')
  const { screen, keyboard, input } = chat
  const lines = screen.lines.map(({ text }) => text)
  const selected = new Set<number>()
  let at = lines.length - 1
  return overlaid(chat, async () => {
    for (;;) {
      const page = screen.outputRows
      const top = Math.max(0, lines.length - page * Math.ceil((lines.length - at) / page))
      const rows = lines
        .slice(top, top + page)
        .map((line, row) => `${selected.has(top + row) ? '+' : ' '} ${line}`)
      screen.overlay = { rows, at: at - top, status: RECALL_KEYS }
      screen.update()
      const press = await keyboard.next()
      if (!press || isLeaving(press)) return
      if (isEnter(press)) {
        input.type((selected.size > 0 ? lines.filter((_, row) => selected.has(row)) : [lines[at]]).join('\n'))
        return
      }
      const key = press.ctrl ? `ctrl ${press.name ?? ''}` : (press.name ?? '')
      const step = { up: -1, down: 1, pageup: -page, p: -page, pagedown: page, l: page }[key] ?? 0
      at = Math.max(0, Math.min(lines.length - 1, at + step))
      if ((key === 's' || key === 'end') && !selected.delete(at)) selected.add(at)
      if (key === 'space') send(lines[at] ?? '')
      if (key === 'ctrl l' || key === 'ctrl w') screen.repaint()
      if (key === 'ctrl b') screen.panes.broadcast.isShown = !screen.panes.broadcast.isShown
      if (key === 'ctrl r') await turnPages(chat, RECALL_HELP)
    }
  })
}
