import { draftOf, draftOwner, editDraft, joinTexts, type DraftPlace } from './drafts'

const MAX_LINES = 100

/**
 * The lines that the user has sent, newest first. They are never stored. Each channel of each share and identity has
 * its own list, so that a private line cannot be recalled on a public channel, nor one office's line in another.
 */
const sent = new Map<string, string[]>()

const listNameOf = ({ channel }: DraftPlace): string => `${channel} ${draftOwner()}`

export function addToRecall(place: DraftPlace, text: string): void {
  const others = (sent.get(listNameOf(place)) ?? []).filter((other) => other !== text)
  sent.set(listNameOf(place), [text, ...others].slice(0, MAX_LINES))
}

/**
 * Puts an older (`by` is 1) or a newer sent line in the transmit line. Going past the newest line restores the draft.
 */
export function recallSentLine(place: DraftPlace, by: 1 | -1): void {
  const { recalled, editing, text } = draftOf(place)
  if (editing) return
  const at = (recalled?.at ?? -1) + by
  // If the user has changed a recalled line, set the changed text aside too, so that it is not lost.
  const setAside = joinTexts(recalled?.setAside ?? '', text === recalled?.line ? '' : text)
  const line = sent.get(listNameOf(place))?.[at]
  if (line !== undefined) editDraft(place, { text: line, recalled: { at, line, setAside } })
  else if (at < 0) editDraft(place, { text: setAside, recalled: undefined })
}
