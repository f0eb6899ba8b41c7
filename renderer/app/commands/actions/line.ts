import type { FileOnChannel } from '../../../../shared/common/ipc/files'
import type { AmendedLine } from '../../../../shared/common/model/amendments'
import { Refusal } from '../../../../shared/common/model/errors'
import { isEmoji } from '../../../../shared/common/model/limits'
import { lineRefOf } from '../../../../shared/common/model/line'
import { sayTyped } from '../../../features/announcements/ask-before-all'
import { confirmLine, isOwnAskingLine } from '../../../features/announcements/confirming'
import { showConfirmations } from '../../../features/announcements/Confirmations'
import { pinLine, unpinLine } from '../../../features/announcements/pinning'
import { findEmoji } from '../../../features/emoji/emoji'
import {
  amendLine,
  askForReaction,
  askToDelete,
  copyLine,
  isAnswerable,
  isOwn,
  markLineUnread,
  startEdit,
  startReply,
  toggleReaction,
} from '../../../features/messages/line-actions'
import { requireConfirmed } from '../../../features/channels/confirm-destination'
import { EMPTY_DRAFT } from '../../../state/drafts'
import { currentChannel } from '../../../state/layout'
import { logOf } from '../../../state/logs'
import { backToLatest, linesInView, pickedLine } from '../../../state/picked-line'
import { awaitsMe } from '../../../state/to-confirm'
import { openAttachedFile, saveAttachedFile, saveAttachedFileAs } from '../../../state/transfers'
import type { Action, ActionsIn } from './action'
import { askWhereToForward } from '../../../features/messages/forward'
import { isPinned } from '../../../state/pinned-lines'
import { isMe, unavailableIfOff } from '../../../state/station'

interface OnLine {
  run: (line: AmendedLine) => unknown
  withText?: (line: AmendedLine, text: string) => unknown
  only?: { isFit: (line: AmendedLine) => boolean; ifNone: string }
}

/** Makes an action that applies to the picked line or, if no line is picked, to the newest line that it fits. */
function onLine({ run, withText, only }: OnLine): Action {
  const { isFit = () => true, ifNone = 'There is no line here yet.' } = only ?? {}
  const find = () => [pickedLine() ?? linesInView()].flat().findLast(isFit)
  const whyNot = () => {
    if (only === own && !pickedLine() && logOf(currentChannel()).unsent.length > 0)
      return 'Your last line is still on its way. It can be changed once it is in the shared folder.'
    return find() ? undefined : ifNone
  }
  const line = () => {
    const found = find()
    if (!found) throw new Refusal(ifNone)
    return found
  }
  return {
    unavailable: whyNot,
    run: () => run(line()),
    withText: withText && ((text) => withText(line(), text)),
  }
}

const own = { isFit: isOwn, ifNone: 'You can change only a line of your own.' }

const onFile = (verb: string, run: (file: FileOnChannel) => unknown): Action =>
  onLine({
    run: ({ channel, file }) => file && run({ channel, file }),
    only: { isFit: ({ file }) => file !== undefined, ifNone: `There is no file here to ${verb}.` },
  })

function onAnnouncement(run: OnLine['run'], isFit: (line: AmendedLine) => boolean, ifNone: string): Action {
  const action = onLine({ run, only: { isFit, ifNone } })
  return { ...action, unavailable: () => unavailableIfOff('Announcements')() ?? action.unavailable?.() }
}

/** Chromium counts a selection in a text box too. */
const isTextSelected = (): boolean => getSelection()?.type === 'Range'

export const LINE_ACTIONS: ActionsIn<'channel.line'> = {
  'channel.line.reply': onLine({
    run: startReply,
    withText(line, text) {
      requireConfirmed(line.channel)
      backToLatest()
      return sayTyped({ ...EMPTY_DRAFT, channel: line.channel, text, reply: lineRefOf(line) })
    },
  }),
  'channel.line.react': onLine({
    run: askForReaction,
    async withText(line, text) {
      const named = isEmoji(text) ? undefined : (await findEmoji(text))[0]
      if (!named && !isEmoji(text))
        throw new Refusal('No emoji has that name. /react by itself lets you pick one.')
      return toggleReaction(line, named?.emoji ?? text)
    },
  }),
  'channel.line.edit': onLine({
    run: startEdit,
    withText: (line, text) => amendLine(line, 'edit', text),
    only: own,
  }),
  'channel.line.delete': onLine({ run: askToDelete, only: own }),
  'channel.line.forward': onLine({ run: askWhereToForward }),
  'channel.line.unread': onLine({
    run: markLineUnread,
    only: { isFit: ({ sender }) => !isMe(sender), ifNone: 'Only other people’s lines can be unread.' },
  }),
  'channel.line.copy': {
    ...onLine({ run: copyLine }),
    takesKey: () => pickedLine() !== undefined && !isTextSelected(),
  },
  'channel.line.pin': onAnnouncement(pinLine, isAnswerable, 'There is no line here that can be pinned.'),
  'channel.line.unpin': onAnnouncement(
    unpinLine,
    isPinned,
    'Pick a pinned line first, or use Channel › Pinned lines.',
  ),
  'channel.line.confirm': onAnnouncement(confirmLine, awaitsMe, 'There is no line here for you to confirm.'),
  'channel.line.confirmations': onAnnouncement(
    showConfirmations,
    isOwnAskingLine,
    'There is no line of yours here that asks for confirmation.',
  ),
  'channel.line.open': onFile('open', openAttachedFile),
  'channel.line.save': onFile('save', saveAttachedFile),
  'channel.line.save-as': onFile('save', saveAttachedFileAs),
}
