import type { DesktopEvent } from '../shared/common/ipc'
import type { Line } from '../shared/common/line'
import { describeMove } from '../shared/common/moves'
import { isolate } from '../shared/common/text'
import { announce } from './log/Announcer'
import {
  addLines,
  addNote,
  addUnsent,
  clearLogs,
  dropLinesOfDisabled,
  markUnreadable,
  removeUnsent,
  rereadLog,
} from './log/store'
import { setPeople, useRadio } from './radio/store'
import { beepFor } from './sound/beep'
import { notify } from './windows/notify'

function apply(event: Exclude<DesktopEvent, { type: 'lines' }>): void {
  switch (event.type) {
    case 'setup':
      if (event.setup.directory !== useRadio.getState().setup.directory) {
        clearLogs()
        useRadio.setState({ connection: { state: 'connecting' }, members: [], access: {} })
      }
      useRadio.setState({ setup: event.setup })
      event.reread.forEach(rereadLog)
      dropLinesOfDisabled()
      document.documentElement.dataset.theme = event.setup.theme.toLowerCase()
      break
    case 'logfile':
      useRadio.setState({ logfile: event.path })
      break
    case 'connection':
      useRadio.setState({ connection: event.connection })
      break
    case 'roster':
      useRadio.setState({ members: event.members })
      break
    case 'access':
      useRadio.setState(({ access }) => ({ access: { ...access, [event.channel]: event.access } }))
      break
    case 'people':
      setPeople(event.people)
      break
    case 'queued':
      addUnsent(event.lines)
      break
    case 'sent':
      removeUnsent(event.ids)
      break
    case 'unreadable':
      markUnreadable(event.channel, event.sender)
      break
    case 'joined':
    case 'left':
    case 'renamed':
      addNote(event.channel, {
        tone: 'quiet',
        text: describeMove(event, isolate),
        about: event.person.sender,
      })
      break
    case 'notice':
      notify(event.text, 'warning')
  }
}

/** Takes one batch from the main process. Lines that follow each other in it are merged in one go. */
export function receive(events: readonly DesktopEvent[]): void {
  let lines: Line[] = []
  const flush = () => {
    if (lines.length === 0) return
    addLines(lines)
    announce(lines)
    beepFor(lines)
    lines = []
  }
  for (const event of events) {
    if (event.type === 'lines') lines = lines.concat(event.lines)
    else {
      flush()
      apply(event)
    }
  }
  flush()
}
