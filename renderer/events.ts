import { DEFAULT_CHANNEL, isPrivate } from '../shared/common/model/channels'
import type { DesktopEvent, Setup } from '../shared/common/ipc/contract'
import type { Line, UnsentLine } from '../shared/common/model/line'
import { describePresenceChange } from '../shared/common/network/presence-changes'
import { isolate } from '../shared/common/text/text'
import { alertFor } from './alerts/alerts'
import { catchUp, catchUpAgain } from './alerts/catch-up'
import { useTransfers } from './attachments/transfers'
import { client } from './client/host'
import { announce } from './log/Announcer'
import { jumpTo } from './log/jump'
import {
  addAmendments,
  addLines,
  addNote,
  addUnsent,
  clearLogs,
  dropLinesOfDisabled,
  markUnreadable,
  removeUnsent,
  rereadLog,
} from './log/store'
import { isOpenToMe } from './private/conversations'
import { listConversation } from './radio/memory'
import { setMembers } from './radio/people'
import { setPeople, useRadio } from './radio/store'
import { takeRoom, takeRule } from './rules/events'
import { NO_RULES, useRules } from './rules/store'
import { beepFor, beepForModes } from './sound/beep'
import { attempt, notify } from './windows/notify'
import { retuneAll } from './windows/store'

function takeSetup(setup: Setup): void {
  const before: Partial<Setup> = useRadio.getState().setup
  useRadio.setState({ setup })
  if (setup.directory !== before.directory || setup.me.sender !== before.me?.sender) {
    useRadio.setState({
      connection: { state: 'connecting' },
      members: [],
      contacts: [],
      typists: [],
      access: {},
    })
    useRules.setState(NO_RULES)
    clearLogs()
    catchUpAgain()
  }
  if (setup.disabledUsers.length > 0) dropLinesOfDisabled()
  retuneAll((channel) => isPrivate(channel) && !isOpenToMe(channel), DEFAULT_CHANNEL)
  document.documentElement.dataset.theme = setup.preferences.Theme.toLowerCase()
}

function listConversations(lines: readonly UnsentLine[]): void {
  for (const { channel } of lines) if (isPrivate(channel)) listConversation(channel)
}

function apply(event: Exclude<DesktopEvent, { type: 'lines' }>): void {
  switch (event.type) {
    case 'setup':
      takeSetup(event.setup)
      event.reread.forEach(rereadLog)
      break
    case 'logfile':
      useRadio.setState({ logfile: event.path })
      break
    case 'connection':
      useRadio.setState({ connection: event.connection })
      if (event.connection.state !== 'offline') void catchUp()
      break
    case 'roster':
      setMembers(event.members)
      void client.checkWatched()
      break
    case 'typing':
      useRadio.setState({ typists: event.typists })
      break
    case 'amended':
      addAmendments(event.amendments)
      break
    case 'transfer':
      useTransfers.setState({ [event.blob]: event.done })
      break
    case 'open':
      attempt(() => event.line && jumpTo(event.channel, event.line))
      break
    case 'access':
      useRadio.setState(({ access }) => ({ access: { ...access, [event.channel]: event.access } }))
      break
    case 'people':
      setPeople(event.people)
      break
    case 'queued':
      addUnsent(event.lines)
      listConversations(event.lines)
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
        text: describePresenceChange(event, isolate),
        about: event.person.sender,
      })
      break
    case 'status':
      takeRoom(event.channel, event.status)
      break
    case 'ruled':
      takeRule(event.rule)
      break
    case 'query':
      if (event.isAnswer) client.takeAnswer(event.person, event.text)
      break
    case 'modes':
      beepForModes(event.by)
      break
    case 'quit':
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
    listConversations(lines)
    alertFor(lines)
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
