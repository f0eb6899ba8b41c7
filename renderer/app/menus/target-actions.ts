// What each command of a right-click menu does to the thing that was clicked.
import { CONTEXT_MENUS, type IdInContextMenu } from '../../../shared/common/commands/context-menus'
import type { Channel } from '../../../shared/common/model/channels'
import { Refusal } from '../../../shared/common/model/errors'
import type { Person } from '../../../shared/common/model/person'
import { isChair, isLeader } from '../../../shared/common/rules/authority'
import { confirmLine, isOwnAskingLine } from '../../features/announcements/confirming'
import { showConfirmations } from '../../features/announcements/Confirmations'
import { mayPin, pinLine, unpinLine } from '../../features/announcements/pinning'
import { isLikelyToOpen } from '../../features/attachments/OpeningName'
import { copyPicture } from '../../features/attachments/pictures'
import { showPicture } from '../../features/attachments/PictureViewer'
import { askToRename, whyNotRename } from '../../features/channels/naming'
import { askForPassword, stopScrambling } from '../../features/channels/scrambling'
import { pickActOn } from '../../features/meetings/chairing'
import { askWhereToForward } from '../../features/messages/forward'
import {
  askForReaction,
  askToDelete,
  copyLine,
  isEditable,
  isAnswerable,
  isOwn,
  markLineUnread,
  startEdit,
  startReply,
} from '../../features/messages/line-actions'
import { pagePerson } from '../../features/people/paging'
import { monitorToggle } from '../../features/voice/monitored-channels'
import { api } from '../../state/api'
import { asAmended } from '../../state/channel-log'
import { channelStatusOf, peopleOn } from '../../state/channel-status'
import { closeConversation, talkTo } from '../../state/conversations'
import { groupOf, isIn } from '../../state/groups'
import { currentChannel, tune } from '../../state/layout'
import { loadMore, logOf } from '../../state/logs'
import { channelsWithUnread, markRead } from '../../state/unread'
import { peerOf } from '../../state/people'
import { isPinned } from '../../state/pinned-lines'
import { isEnabled, isMe, isOn, isScrambled, setup } from '../../state/station'
import type { Target, Targets } from '../../state/targets'
import { awaitsMe } from '../../state/to-confirm'
import {
  openAttachedFile,
  saveAttachedFile,
  saveAttachedFileAs,
  showSavedFile,
  useSavedFiles,
} from '../../state/transfers'
import type { MenuItem } from '../../ui/menu/navigation'
import type { Action } from '../commands/actions/action'
import { alertChoices, markAllRead } from '../commands/actions/channel'
import { actionsOnGroup } from '../commands/actions/groups'
import { enableUser } from '../commands/actions/users'
import { ACTIONS } from '../commands/run'
import { buildContextMenu } from './tree'

/** A table of this type does not compile until every command of the menu has an entry. */
type ActionsOn<Kind extends keyof Targets> = Record<IdInContextMenu<Kind>, Action | false | undefined>

const when = (applies: boolean, run: () => unknown): Action | false => applies && { run }

function onLine({ line, url, picture, isOnPicture, selection }: Targets['line']): ActionsOn<'line'> {
  const { channel, file } = line
  function copy(): Promise<void> {
    if (picture && isOnPicture) return copyPicture(picture)
    return selection === '' ? copyLine(line) : api.copy(selection)
  }
  return {
    'context.open-link': url !== undefined && { run: () => api.openUrl(url) },
    'context.copy-link': url !== undefined && { run: () => api.copy(url.replace(/^mailto:/, '')) },
    'context.enlarge': picture && { run: () => showPicture(line) },
    'context.copy-picture': picture && { run: () => copyPicture(picture) },
    'channel.line.open': file && when(isLikelyToOpen(file), () => openAttachedFile({ channel, file })),
    'channel.line.save': file && { run: () => saveAttachedFile({ channel, file }) },
    'channel.line.save-as': file && { run: () => saveAttachedFileAs({ channel, file }) },
    'context.show-file':
      file && when(useSavedFiles.getState()[file.blob] !== undefined, () => showSavedFile(file)),
    'channel.line.reply': when(isAnswerable(line), () => startReply(line)),
    'channel.line.react': when(isAnswerable(line), () => askForReaction(line)),
    'channel.line.forward': { run: () => askWhereToForward(line) },
    'channel.line.copy': { run: copy },
    'channel.line.unread': when(!isMe(line.sender), () => markLineUnread(line)),
    'channel.line.confirm': when(awaitsMe(line), () => confirmLine(line)),
    'channel.line.confirmations': when(isOwnAskingLine(line), () => showConfirmations(line)),
    'channel.line.pin': when(mayPin(line), () => pinLine(line)),
    'channel.line.unpin': when(isPinned(line), () => unpinLine(line)),
    'channel.line.edit': when(isEditable(line), () => startEdit(line)),
    'channel.line.delete': when(isOwn(line), () => askToDelete(line)),
  }
}

const pageAction = (person: Person): Action | false =>
  when(!person.via && !isMe(person.sender) && (isOn('Private') || setup().hasPageCommand), () =>
    pagePerson(person),
  )

function onPerson({ person }: Targets['person']): ActionsOn<'person'> {
  const { meeting } = channelStatusOf(currentChannel())
  const attendee =
    meeting && peopleOn(Number(currentChannel())).find(({ sender }) => sender === person.sender)
  return {
    'users.message': when(isOn('Private'), () => talkTo(person)),
    'users.page': pageAction(person),
    'context.chair':
      attendee &&
      when(isChair(meeting, setup().me) && !isLeader(meeting, attendee), () => pickActOn(meeting, attendee)),
    'users.disable': { run: () => enableUser(person, false) },
  }
}

const onMe = (): ActionsOn<'me'> => ({
  'users.away': setup().away === undefined && ACTIONS['users.away'],
  'typed.here': setup().away !== undefined && ACTIONS['typed.here'],
  'users.quiet': ACTIONS['users.quiet'],
  'file.settings': ACTIONS['file.settings'],
})

async function markLastUnread(channel: Channel): Promise<void> {
  if (!logOf(channel).isLoaded) await loadMore(channel)
  const log = logOf(channel)
  const last = log.lines.findLast((line) => !isMe(line.sender) && asAmended(log, line))
  if (!last) throw new Refusal(log.loadProblem ?? 'Nobody else has said anything there lately.')
  await markLineUnread(last)
}

function onConversation(channel: Channel) {
  const hasUnread = logOf(channel).unread.length > 0
  return {
    'channel.tune': when(channel !== currentChannel(), () => tune(channel)),
    'channel.read': when(hasUnread, () => markRead(channel)),
    'channel.line.unread': when(!hasUnread && isEnabled(channel), () => markLastUnread(channel)),
    'channel.read-all': when(
      channelsWithUnread().some((other) => other !== channel),
      markAllRead,
    ),
  }
}

const onChannel = ({ channel }: Targets['channel']): ActionsOn<'channel'> => ({
  ...onConversation(channel),
  'channel.alerts': isEnabled(channel) && { choices: () => alertChoices(channel) },
  'file.voice.monitor': isEnabled(channel) && monitorToggle(channel),
  'channel.name': when(whyNotRename(channel) === undefined, () => askToRename(channel)),
  'channel.scramble': when(isOn('Scrambling'), () => askForPassword(channel)),
  'channel.unscramble': when(isScrambled(channel), () => stopScrambling(channel)),
  'channel.disable': when(isEnabled(channel), () => api.enableChannel({ channel, enabled: false })),
  'channel.enable': when(!isEnabled(channel), () => api.enableChannel({ channel, enabled: true })),
})

const onChat = ({ channel }: Targets['chat']): ActionsOn<'chat'> => ({
  ...onConversation(channel),
  'users.page': pageAction(peerOf(channel)),
  'context.close-chat': { run: () => closeConversation(channel) },
})

function onGroup({ channel }: Targets['group']): ActionsOn<'group'> {
  const [actions, isMember] = [actionsOnGroup(() => channel), isIn(groupOf(channel))]
  return {
    ...onConversation(channel),
    'users.group.mute': isMember && actions['users.group.mute'],
    'users.group.members': isMember && actions['users.group.members'],
    'users.group.add': isMember && actions['users.group.add'],
    'users.group.rename': isMember && actions['users.group.rename'],
    'users.group.leave': isMember && actions['users.group.leave'],
    'context.close-chat': { run: () => closeConversation(channel) },
  }
}

const onText = ({ isEditable: isBox, hasSelection, misspelledWord }: Targets['text']): ActionsOn<'text'> => ({
  'context.learn': when(misspelledWord !== '', () => api.learnWord(misspelledWord)),
  'context.cut': when(isBox && hasSelection, () => api.editText('cut')),
  'context.copy': when(hasSelection, () => api.editText('copy')),
  'context.paste': when(isBox, () => api.editText('paste')),
  'context.select-all': when(isBox, () => api.editText('selectAll')),
})

export function menuFor(target: Target): MenuItem[] {
  const groups = CONTEXT_MENUS[target.type]
  switch (target.type) {
    case 'line':
      return buildContextMenu(groups, onLine(target))
    case 'unsent':
      return buildContextMenu(groups, { 'channel.line.copy': { run: () => api.copy(target.text) } })
    case 'person':
      return buildContextMenu(groups, onPerson(target))
    case 'me':
      return buildContextMenu(groups, onMe())
    case 'channel':
      return buildContextMenu(groups, onChannel(target))
    case 'chat':
      return buildContextMenu(groups, onChat(target))
    case 'group':
      return buildContextMenu(groups, onGroup(target))
    case 'text':
      return [
        ...target.suggestions.map((label) => ({
          label,
          summary: '',
          run: () => api.replaceMisspelling(label),
        })),
        ...buildContextMenu(groups, onText(target)),
      ]
  }
}
