// The main process holds a copy of the drafts, in memory only, so that they survive a reload of the renderer.
import { api } from './api'
import { EMPTY_DRAFT, useDrafts, type Draft } from './drafts'

/** A text file is not resumed after a reload, so the text to restore is the one that the file displaced. */
const restorablePartOf = ({ file, ...draft }: Draft): Draft => ({
  ...draft,
  text: file?.mode === 'manual' ? file.setAside : draft.text,
  problem: undefined,
  copying: undefined,
})

export function restoreAndBackUpDrafts(kept: Record<string, Record<string, unknown>>): void {
  for (const [key, draft] of Object.entries(kept)) useDrafts.setState({ [key]: { ...EMPTY_DRAFT, ...draft } })
  useDrafts.subscribe((drafts, before) => {
    for (const [key, draft] of Object.entries(drafts)) {
      if (!draft || draft === before[key]) continue
      // Send only the changed fields, so that a pasted picture is not sent again with every key press.
      const former: Record<string, unknown> = { ...restorablePartOf(before[key] ?? EMPTY_DRAFT) }
      const changes = Object.entries(restorablePartOf(draft)).filter(
        ([name, value]) => value !== former[name],
      )
      if (changes.length > 0) void api.keepDraft({ key, change: Object.fromEntries(changes) })
    }
  })
}
