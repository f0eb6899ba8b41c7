import { clipboard } from 'electron'
import type { Handlers } from '../../shared/common/ipc/contract'
import { Refusal } from '../../shared/common/model/errors'
import { putPictureOnClipboard } from '../shell/copy-picture'
import type { HandlerDependencies } from './dependencies'

/** The clipboard, and the menu of a text box or a selection. The renderer draws that menu, but may not act on it. */
export function editingHandlers({ window, events }: HandlerDependencies) {
  const renderer = window.webContents
  // Chromium raises this only if the page has not shown a menu of its own. Only here is a misspelled word known.
  renderer.on('context-menu', (_event, details) => {
    const { x, y, isEditable, selectionText, misspelledWord, dictionarySuggestions } = details
    const hasSelection = selectionText !== ''
    if (!isEditable && !hasSelection) return
    const zoom = renderer.getZoomFactor()
    events.push({
      type: 'editMenu',
      x: x / zoom,
      y: y / zoom,
      isEditable,
      hasSelection,
      misspelledWord,
      suggestions: dictionarySuggestions,
    })
  })
  return {
    copy: (text) => clipboard.writeText(text),
    copyPicture: ({ png, caption }) => putPictureOnClipboard(png, caption),
    editText: (action) => renderer[action](),
    replaceMisspelling: (text) => renderer.replaceMisspelling(text),
    learnWord(word) {
      if (!renderer.session.addWordToSpellCheckerDictionary(word))
        throw new Refusal(`"${word}" was not added to the dictionary. It may be there already.`)
    },
  } satisfies Partial<Handlers>
}
