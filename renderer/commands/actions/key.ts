import { wordsOf } from '../../../shared/common/network/transcript'
import { awaitDefinedKey } from '../../client/actions'
import { showHelpForFocus, whyNoHelp } from '../../help/store'
import { speak } from '../../log/Announcer'
import { backToLatest, movePick, pickedLine } from '../../log/jump'
import { pan } from '../../log/pan'
import { viewers, type Viewer } from '../../log/viewers'
import { toggleMenus } from '../../menus/store'
import { pickEmoji } from '../../picker/emoji'
import { preferences } from '../../radio/store'
import { dismissOffer } from '../../status/offer'
import { showAttributeMenu } from '../../transmit-line/Attributes'
import {
  backTab,
  deleteToLineEnd,
  hasSeveralLines,
  replaceSelection,
  tab,
  toggleOverwrite,
} from '../../transmit-line/editing'
import { stopFile } from '../../transmit-line/file-transmission'
import { focusedTransmitLine, focusTransmitLine, moveFocus } from '../../transmit-line/focus'
import { recall } from '../../transmit-line/recall'
import { send, type RunTyped } from '../../transmit-line/send'
import { draftOf, editDraft, endEditing } from '../../transmit-line/store'
import { thisWindow } from '../../windows/store'
import type { Action, ActionsIn } from '../action'

function inTransmitLine(edit: (box: HTMLTextAreaElement) => unknown): Action {
  return {
    takesKey: () => focusedTransmitLine() !== undefined,
    run() {
      const box = focusedTransmitLine()
      return box && edit(box)
    },
  }
}

/** The channel list, the roster and the lines between windows have their own use for these keys. */
const isInWindow = () => !document.activeElement?.closest('nav, aside, [role=separator]')

function scroll(...[by, direction]: Parameters<Viewer['scroll']>): Action {
  return {
    takesKey() {
      const box = focusedTransmitLine()
      return isInWindow() && !(by === 'line' && box && hasSeveralLines(box))
    },
    run: () => viewers.get(thisWindow().id)?.scroll(by, direction),
  }
}

const panBy = (direction: 1 | -1): Action => ({
  takesKey: () => !preferences().Wrap,
  run: () => pan(thisWindow(), direction),
})

const pickBy = (direction: 1 | -1): Action => ({
  run() {
    movePick(direction)
    const line = pickedLine()
    if (line) speak(`${line.handle}: ${wordsOf(line)}`)
  },
})

export const keyActions = (runTyped: RunTyped): ActionsIn<'key'> => ({
  'key.help': { unavailable: whyNoHelp, run: showHelpForFocus },
  'key.menu': { run: toggleMenus },
  'key.focus-next': { run: () => moveFocus(1) },
  'key.focus-previous': { run: () => moveFocus(-1) },
  'key.back': {
    run() {
      dismissOffer()
      stopFile(thisWindow())
      if (draftOf(thisWindow()).editing) endEditing(thisWindow())
      else editDraft(thisWindow(), { replyTo: undefined })
      backToLatest(thisWindow().id)
      focusTransmitLine()
    },
  },
  'key.send': inTransmitLine(() => send(thisWindow(), runTyped)),
  'key.attributes': { run: showAttributeMenu },
  'key.defined': { run: awaitDefinedKey },
  'key.emoji': { run: () => pickEmoji('Emoji', replaceSelection) },
  'key.recall-older': inTransmitLine(() => recall(thisWindow(), 1)),
  'key.recall-newer': inTransmitLine(() => recall(thisWindow(), -1)),
  'key.pick-older': pickBy(-1),
  'key.pick-newer': pickBy(1),
  'key.tab': inTransmitLine(tab),
  'key.back-tab': inTransmitLine(backTab),
  'key.cut-to-end': inTransmitLine(deleteToLineEnd),
  'key.overwrite': { run: toggleOverwrite },
  'key.line-up': scroll('line', -1),
  'key.line-down': scroll('line', 1),
  'key.page-up': scroll('page', -1),
  'key.page-down': scroll('page', 1),
  'key.oldest': scroll('all', -1),
  'key.newest': scroll('all', 1),
  'key.pan-right': panBy(1),
  'key.pan-left': panBy(-1),
})
