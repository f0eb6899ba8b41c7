// What is left of a draft after a quit, or after a change to another share or key.
import { isPrivate, twoDigits, type Channel } from '../../shared/common/model/channels'
import { isolateDirection } from '../../shared/common/text/text'
import { folderOfOwner, joinTexts, type Draft } from './drafts'
import { setup } from './station'

export interface LastingDraft extends Pick<
  Draft,
  'text' | 'beep' | 'color' | 'asksToConfirm' | 'attachments' | 'replyTo' | 'editing' | 'hasSecretLine'
> {
  /** The draft is for another share or key, and the user has been told so. */
  isReported?: boolean
}

/** A text file is not resumed and a sent line is not stored, so what lasts is the text that they displaced. */
function lastingTextOf({ text, file, recalled }: Draft): string {
  if (file?.mode === 'manual') return file.setAside
  return recalled ? joinTexts(recalled.setAside, text === recalled.line ? '' : text) : text
}

/** Every field is named, so that one that has been cleared is seen to have changed. */
export function lastingPartOf(draft: Draft): LastingDraft {
  const { beep, color, asksToConfirm, attachments, replyTo, editing, hasSecretLine } = draft
  const text = editing ? draft.text : lastingTextOf(draft)
  return {
    text,
    beep,
    color,
    asksToConfirm,
    attachments,
    replyTo,
    editing,
    hasSecretLine,
    isReported: undefined,
  }
}

export const isBlank = ({ text, attachments = [], replyTo, editing }: LastingDraft): boolean =>
  text === '' && attachments.length === 0 && !replyTo && !editing

const textsOf = ({ text, editing }: LastingDraft): string => joinTexts(editing?.setAside ?? '', text)

/** Makes one draft of two. An edit cannot go on then, but its text is kept. */
export function joinDrafts(older: Draft, newer: Draft): Draft {
  if (isBlank(newer) && !newer.file) return older
  return {
    ...newer,
    text: joinTexts(textsOf(older), textsOf(newer)),
    attachments: [...(older.attachments ?? []), ...(newer.attachments ?? [])],
    replyTo: newer.replyTo ?? older.replyTo,
    hasSecretLine: newer.hasSecretLine ?? older.hasSecretLine,
    editing: undefined,
    problem: older.problem,
  }
}

/** Takes out, with a word about each, the attachments whose bytes could not be read back. */
export function restoredDraft(stored: LastingDraft): Draft {
  const draft = lastingPartOf(stored)
  const lost = draft.attachments?.filter(
    ({ source }) => 'bytes' in source && !ArrayBuffer.isView(source.bytes),
  )
  if (!lost?.length) return draft
  return {
    ...draft,
    attachments: draft.attachments?.filter((each) => !lost.includes(each)),
    problem: lost.map(({ name }) => `${isolateDirection(name)} could not be kept. Paste it again.`).join(' '),
  }
}

export function describeParked(draft: LastingDraft, channel: Channel, owner: string): string {
  const folder = folderOfOwner(owner)
  const where = isPrivate(channel) ? 'a private chat' : `channel ${twoDigits(channel)}`
  const home = folder === setup().directory ? 'your former key' : `the folder ${folder}`
  const words = joinTexts(textsOf(draft), ...(draft.attachments ?? []).map(({ name }) => name))
  return joinTexts(`Your draft for ${where} was not sent. It stays with ${home}, in case you go back.`, words)
}
