import { DEFAULT_CHANNEL, isPrivate, type Channel } from '../../shared/common/model/channels'
import type { DesktopEvent } from '../../shared/common/ipc/contract'
import type { Setup } from '../../shared/common/ipc/setup'
import type { Line, UnsentLine } from '../../shared/common/model/line'
import type { Connection } from '../../shared/common/network/network'
import { describePresenceChange } from '../../shared/common/network/presence-changes'
import { isolateDirection } from '../../shared/common/text/text'
import { tellOfArrivals } from '../features/alerts/arrivals'
import { beepForModes } from '../features/alerts/beep'
import { catchUp, catchUpAgain, forgetCatchUp } from '../features/alerts/catch-up'
import { followAmendments } from '../features/alerts/edits'
import { alertFor, alertForGivenUp } from '../features/alerts/notifications'
import { receiveGroups } from '../features/groups/receive-groups'
import { receiveChannelStatus, receiveRule } from '../features/rules/events'
import { monitorLines } from '../features/voice/monitor'
import { canShowConversation } from '../state/conversations'
import { attempt, showNote } from '../state/feedback'
import { retuneAll } from '../state/layout'
import {
  addAmendments,
  addLines,
  addNote,
  addUnsent,
  dropLinesOfDisabled,
  forgetLinesOfOldShare,
  markGivenUp,
  markUnreadable,
  removeUnsent,
  rereadEmptyLogs,
  rereadLog,
} from '../state/logs'
import { noteSpeakers, setMembers } from '../state/people'
import { jumpTo } from '../state/picked-line'
import { addConversation } from '../state/saved-state'
import { isEnabled, isPresenceKnown, preferences, setPeople, setSetup, useStation } from '../state/station'
import { useTransfers } from '../state/transfers'
import { countNewLines, setReadElsewhere, startCountingAnew } from '../state/unread'
import { client } from './commands/run'
import { receiveNames } from '../features/channels/naming'
import { channelStatusOf } from '../state/channel-status'
import { showContextMenu } from '../state/targets'

function applySetup(setup: Setup, reread: readonly Channel[]): void {
  // A channel that was disabled shows what was said meanwhile as history.
  const revealed = reread.filter(isEnabled)
  setSetup(setup)
  reread.forEach(rereadLog)
  if (revealed.length > 0) catchUpAgain(revealed)
  if (setup.disabledUsers.length > 0) dropLinesOfDisabled()
  retuneAll((channel) => isPrivate(channel) && !canShowConversation(channel), DEFAULT_CHANNEL)
  document.documentElement.dataset.theme = setup.preferences.Theme.toLowerCase()
}

function applyConnection(connection: Connection): void {
  const before = useStation.getState().connection
  useStation.setState({ connection })
  // A folder that seemed empty and took no lines may have been a mount point that was waiting for its drive.
  if ('problem' in before && connection.state === 'online') rereadEmptyLogs()
  if (connection.state !== 'offline') catchUp()
  // A roster that came just before this could not be trusted yet.
  if (isPresenceKnown() && useStation.getState().members.length > 0) void client.checkWatched()
}

function addConversations(lines: readonly UnsentLine[]): void {
  for (const { channel } of lines) if (isPrivate(channel)) addConversation(channel)
}

function apply(event: Exclude<DesktopEvent, { type: 'lines' }>): void {
  switch (event.type) {
    case 'setup':
      applySetup(event.setup, event.reread)
      break
    case 'logfile':
      useStation.setState({ logfile: event.path })
      break
    case 'connection':
      applyConnection(event.connection)
      break
    case 'replaced':
      forgetLinesOfOldShare()
      startCountingAnew()
      forgetCatchUp()
      catchUp()
      break
    case 'gaps':
      useStation.setState(({ gaps }) => ({ gaps: { ...gaps, [event.channel ?? 'private']: event.gaps } }))
      break
    case 'roster':
      setMembers(event.members)
      if (isPresenceKnown()) void client.checkWatched()
      break
    case 'typing':
      useStation.setState({ typists: event.typists })
      break
    case 'amended':
      addAmendments(event.amendments)
      void followAmendments(event.amendments).then(alertFor)
      break
    case 'readElsewhere':
      setReadElsewhere(event.pcs)
      break
    case 'transfer':
      useTransfers.setState({ [event.blob]: event.done })
      break
    case 'open':
      attempt(() => event.line && jumpTo(event.channel, event.line))
      break
    case 'access':
      if (useStation.getState().access[event.channel] === 'forbidden' && event.access !== 'forbidden')
        rereadLog(event.channel)
      useStation.setState(({ access }) => ({ access: { ...access, [event.channel]: event.access } }))
      break
    case 'people':
      setPeople(event.people)
      break
    case 'queued':
      addUnsent(event.lines)
      addConversations(event.lines)
      break
    case 'sent':
      removeUnsent(event.ids)
      break
    case 'givenUp':
      alertForGivenUp(markGivenUp(event.ids))
      break
    case 'unreadable':
      markUnreadable(event.channel, event.sender)
      break
    case 'joined':
    case 'left':
    case 'renamed':
      if (event.type !== 'renamed' && !preferences().Joins && !channelStatusOf(event.channel).meeting) break
      addNote(event.channel, {
        tone: 'quiet',
        text: describePresenceChange(event, isolateDirection),
        about: event.person.sender,
      })
      break
    case 'status':
      receiveChannelStatus(event.channel, event.status)
      break
    case 'ruled':
      receiveRule(event.rule)
      break
    case 'query':
      if (event.isAnswer) client.takePingAnswer(event.person, event.text)
      break
    case 'modes':
      beepForModes(event.by)
      break
    case 'named':
      receiveNames(event.names)
      break
    case 'groups':
      receiveGroups(event.groups)
      break
    case 'editMenu':
      showContextMenu({ ...event, type: 'text' }, event)
      break
    case 'quit':
      break
    case 'notice':
      showNote(event.text, 'warning')
  }
}

/**
 * Applies the events that the main process has sent together. Consecutive `lines` events are merged and handled once.
 */
export function receiveEvents(events: readonly DesktopEvent[]): void {
  let lines: Line[] = []
  let isBacklog = false
  const flush = () => {
    if (lines.length === 0) return
    addLines(lines)
    countNewLines(lines)
    addConversations(lines)
    noteSpeakers(lines)
    tellOfArrivals(lines, isBacklog)
    monitorLines(lines, isBacklog)
    lines = []
    isBacklog = false
  }
  for (const event of events) {
    if (event.type === 'lines') {
      lines = lines.concat(event.lines)
      isBacklog ||= event.isBacklog === true
    } else {
      flush()
      apply(event)
    }
  }
  flush()
}
