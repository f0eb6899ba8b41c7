import { textWithAttachment } from '../../../../shared/common/network/transcript'
import { ClientCommandRunner } from '../../../../shared/common/commands/client/runner'
import { isCommand } from '../../../../shared/common/text/slashes'
import { awaitDefinedKey } from '../../../features/client-commands/defined-keys'
import { tellClientOfSentLine } from '../../../features/client-commands/host'
import {
  backTab,
  deleteToLineEnd,
  hasSeveralLines,
  replaceSelection,
  tab,
} from '../../../features/composer/editing'
import { stopFile } from '../../../features/composer/file-transmission'
import { submitDraft, type RunTyped } from '../../../features/composer/send'
import { pickEmoji } from '../../../features/emoji/emoji'
import { showHelpForFocus } from '../../../features/help/help-for-focus'
import { silence } from '../../../features/voice/monitor'
import { cancelRecording, sendRecording } from '../../../features/voice/recording'
import { isRecording } from '../../../features/voice/recording-state'
import { announce } from '../../../state/screen-reader'
import { showAttributeMenu } from '../../../state/attribute-menu'
import { draftOf, editDraft, endEditing } from '../../../state/drafts'
import { currentWindowElement, focusedTransmitLine, focusTransmitLine, moveFocus } from '../../../state/focus'
import { dismissFolderOffer } from '../../../state/folder-offer'
import { thisWindow } from '../../../state/layout'
import { logViews, type LogView } from '../../../state/log-views'
import { toggleMenus } from '../../../state/menus'
import { toggleOverwrite } from '../../../state/overwrite-mode'
import { pan } from '../../../state/sideways-scroll'
import { backToLatest, movePick, pickedLine, pickLine } from '../../../state/picked-line'
import { recallSentLine } from '../../../state/recall'
import { preferences, whyNoHelp } from '../../../state/station'
import type { Action, ActionsIn } from './action'
import { TALK_ACTION } from './voice'
import { showRefusal } from '../../../state/feedback'
import { displayNameOf } from '../../../state/names'
import { closeDrawer } from '../../../state/side-panels'
import { openContextMenuOf } from '../../../state/targets'

function inTransmitLine(edit: (box: HTMLTextAreaElement) => unknown): Action {
  return {
    takesKey: () => focusedTransmitLine() !== undefined,
    run() {
      const box = focusedTransmitLine()
      return box && edit(box)
    },
  }
}

/** The scrolling keys are left alone in the channel list, the roster and the separators, which use them too. */
const isInWindow = () => !document.activeElement?.closest('nav, aside, [role=separator]')

function scroll(...[by, direction]: Parameters<LogView['scroll']>): Action {
  return {
    takesKey() {
      const box = focusedTransmitLine()
      return isInWindow() && !(by === 'line' && box && hasSeveralLines(box))
    },
    run: () => logViews.get(thisWindow().id)?.scroll(by, direction),
  }
}

const panBy = (direction: 1 | -1): Action => ({
  takesKey: () => !preferences().Wrap,
  run: () => pan(thisWindow(), direction),
})

const pickedRow = (): Element | undefined =>
  (isInWindow() && currentWindowElement()?.querySelector('[data-picked]')) || undefined

const pickBy = (direction: 1 | -1): Action => ({
  run() {
    movePick(direction)
    const line = pickedLine()
    if (line) announce(`${displayNameOf(line)}: ${textWithAttachment(line)}`)
  },
})

export const keyActions = (runner: ClientCommandRunner, runTyped: RunTyped): ActionsIn<'key'> => ({
  'key.help': { unavailable: whyNoHelp, run: showHelpForFocus },
  'key.menu': { run: toggleMenus },
  'key.context': {
    // In a text box the key is left to Chromium, which knows about the misspelled word at the cursor.
    takesKey: () => pickedRow() !== undefined || !document.activeElement?.matches('input, textarea'),
    run() {
      const focused = document.activeElement
      const newestRow =
        focused?.matches('[role=log]') && Array.from(focused.querySelectorAll('.speech')).at(-1)
      const element = pickedRow() ?? (newestRow || focused)
      if (!element || !openContextMenuOf(element)) showRefusal('There is no right-click menu here.')
    },
  },
  'key.focus-next': { run: () => moveFocus(1) },
  'key.focus-previous': { run: () => moveFocus(-1) },
  'key.back': {
    run() {
      if (cancelRecording() || closeDrawer() || silence()) return
      dismissFolderOffer()
      stopFile(thisWindow())
      const { editing, replyTo } = draftOf(thisWindow())
      if (editing) endEditing(thisWindow())
      else if (replyTo) editDraft(thisWindow(), { replyTo: undefined })
      // Someone who takes back an edit or a reply is still reading where they are.
      if (editing ?? replyTo) pickLine(undefined)
      else backToLatest()
      focusTransmitLine()
    },
  },
  'key.send': inTransmitLine(() =>
    isRecording() && !isCommand(draftOf(thisWindow()).text)
      ? sendRecording()
      : submitDraft(thisWindow(), {
          runTyped,
          onTransmit: (channel, text) => tellClientOfSentLine(runner, channel, text),
        }),
  ),
  'key.talk': TALK_ACTION,
  'key.attributes': { run: showAttributeMenu },
  'key.defined': { run: () => awaitDefinedKey(runner) },
  'key.emoji': { run: () => pickEmoji('Emoji', replaceSelection) },
  'key.recall-older': inTransmitLine(() => recallSentLine(thisWindow(), 1)),
  'key.recall-newer': inTransmitLine(() => recallSentLine(thisWindow(), -1)),
  'key.pick-older': pickBy(-1),
  'key.pick-newer': pickBy(1),
  'key.tab': inTransmitLine(tab),
  'key.back-tab': inTransmitLine(backTab),
  'key.cut-to-end': inTransmitLine(deleteToLineEnd),
  'key.overwrite': { run: toggleOverwrite },
  'key.line-up': scroll('line', -1),
  'key.line-down': scroll('line', 1),
  'key.page-up': scroll('screenful', -1),
  'key.page-down': scroll('screenful', 1),
  'key.oldest': scroll('all', -1),
  'key.newest': scroll('all', 1),
  'key.pan-right': panBy(1),
  'key.pan-left': panBy(-1),
})
