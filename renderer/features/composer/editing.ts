// The editing keys of the 1990 program, implemented on a plain textarea.
import { characterCount } from '../../../shared/common/text/text'
import { useOverwriteMode } from '../../state/overwrite-mode'

const TAB_COLUMNS = 8

const graphemes = new Intl.Segmenter()

/** Only execCommand changes the text the way typing does, so that Undo still works. */
export function replaceSelection(text: string): void {
  // eslint-disable-next-line @typescript-eslint/no-deprecated
  document.execCommand(text === '' ? 'delete' : 'insertText', false, text)
}

const lineBeforeCursor = ({ value, selectionStart }: HTMLTextAreaElement): string =>
  value.slice(0, selectionStart).split('\n').at(-1) ?? ''

const lineAfterCursor = ({ value, selectionEnd }: HTMLTextAreaElement): string =>
  value.slice(selectionEnd).split('\n', 1)[0] ?? ''

function deleteRange(box: HTMLTextAreaElement, start: number, end: number): void {
  if (start === end) return
  box.setSelectionRange(start, end)
  replaceSelection('')
}

export function replaceBeforeCursor(box: HTMLTextAreaElement, length: number, text: string): void {
  box.setSelectionRange(box.selectionStart - length, box.selectionStart)
  replaceSelection(text)
}

export function tab(box: HTMLTextAreaElement): void {
  replaceSelection(' '.repeat(TAB_COLUMNS - (characterCount(lineBeforeCursor(box)) % TAB_COLUMNS)))
}

export function backTab(box: HTMLTextAreaElement): void {
  const before = Array.from(lineBeforeCursor(box))
  const deleted = before.slice(-(before.length % TAB_COLUMNS || TAB_COLUMNS)).join('')
  deleteRange(box, box.selectionStart - deleted.length, box.selectionStart)
}

export function deleteToLineEnd(box: HTMLTextAreaElement): void {
  deleteRange(box, box.selectionStart, box.selectionEnd + lineAfterCursor(box).length)
}

/** Call this just before a character is inserted. In overwrite mode it selects the character to be replaced. */
export function selectCharacterToOverwrite(box: HTMLTextAreaElement): void {
  if (!useOverwriteMode.getState().isOverwriting || box.selectionStart !== box.selectionEnd) return
  box.selectionEnd += graphemes.segment(lineAfterCursor(box)).containing(0)?.segment.length ?? 0
}

/** Whether the text takes more than one row, because of line breaks or of wrapping. */
export const hasSeveralLines = (box: HTMLTextAreaElement): boolean =>
  box.value !== '' && box.scrollHeight > parseFloat(getComputedStyle(box).minHeight) + 1
