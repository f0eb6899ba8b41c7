import { draftOf, editDraft, joinTexts, type DraftPlace } from './drafts'

const MAX_LINES = 100

/** By channel, so that what was said in private is never a key away from the open. Newest first, and never stored. */
const sent = new Map<DraftPlace['channel'], string[]>()

export function addToRecall({ channel }: DraftPlace, text: string): void {
  sent.set(
    channel,
    [text, ...(sent.get(channel) ?? []).filter((other) => other !== text)].slice(0, MAX_LINES),
  )
}

/** @param by 1 for an older line. Going past the newest gives the draft back. */
export function recallSentLine(place: DraftPlace, by: 1 | -1): void {
  const { recalled, editing, text } = draftOf(place)
  if (editing) return
  const at = (recalled?.at ?? -1) + by
  // A recalled line that has been changed is a draft too.
  const setAside = joinTexts(recalled?.setAside ?? '', text === recalled?.line ? '' : text)
  const line = sent.get(place.channel)?.[at]
  if (line !== undefined) editDraft(place, { text: line, recalled: { at, line, setAside } })
  else if (at < 0) editDraft(place, { text: setAside, recalled: undefined })
}
