// An amendment is an edit, a delete, a reaction, a confirmation or a receipt for an earlier line. This file applies
// amendments to lines. The result does not depend on the order in which they arrived.
import { DAY_MS } from '../text/dates'
import type { Gap } from './gaps'
import { ANNOUNCEMENT_CHANGES, type Amendment, type Line, type LineKind } from './line'
import type { Person } from './person'
import { compareStamps } from './order'

/** For how long a line can be edited, deleted or reacted to. */
export const AMENDABLE_DAYS = 7

/** How long after a line's time a reader still looks for its amendments, which may have waited in an outbox. */
export const AMENDMENT_REACH_MS = 2 * AMENDABLE_DAYS * DAY_MS

interface Reaction {
  emoji: string
  people: Person[]
}

export interface AmendedLine extends Line {
  edited?: true
  reactions?: Reaction[]
  confirmedBy?: Person[]
}

/** The result of looking for particular lines. One that is in neither list is gone, hidden from us, or in a gap. */
export interface FoundLines {
  lines: AmendedLine[]
  /** The ids of the lines that their senders have deleted. */
  deleted: string[]
  gaps: Gap[]
}

/** Amendments in the order of their stamps, by the id of the line that they are about. */
export type AmendmentsByTarget = ReadonlyMap<string, readonly Amendment[]>

/** CTCP queries and their answers count too: like receipts, they pass between programs and change no line. */
export const isReceiptOrQuery = ({ kind }: Pick<Amendment, 'kind'>): boolean =>
  ['delivered', 'read', 'query', 'answer'].includes(kind)

export const isAnnouncementChange = ({ kind }: Pick<Line | Amendment, 'kind'>): boolean =>
  ANNOUNCEMENT_CHANGES.some((each) => each === kind)

/** These say nothing to anyone, so even someone who may not speak in a meeting can send them. */
export const needsNoFloor = ({ kind }: Pick<Line | Amendment, 'kind'>): boolean =>
  kind === 'delete' || kind === 'confirm'

const IS_AMENDABLE: Record<LineKind, boolean> = {
  say: true,
  action: true,
  topic: false,
  noise: false,
  // Nobody could trust a roll that can be changed or taken back.
  roll: false,
}

/** Whether the line's sender may edit or delete it. */
export const isAmendable = ({ kind }: Line): boolean => IS_AMENDABLE[kind]

export function indexAmendments(
  index: Map<string, readonly Amendment[]>,
  amendments: Iterable<Amendment>,
): void {
  for (const amendment of amendments) {
    const known = index.get(amendment.target.id) ?? []
    // If an amendment was written twice, the earlier copy counts. Otherwise a resend could undo a later edit.
    const copy = known.find(({ id }) => id === amendment.id)
    if (copy && compareStamps(copy, amendment) <= 0) continue
    index.set(
      amendment.target.id,
      [...known.filter((other) => other !== copy), amendment].sort(compareStamps),
    )
  }
}

export function groupByTarget(amendments: Iterable<Amendment>): Map<string, readonly Amendment[]> {
  const index = new Map<string, readonly Amendment[]>()
  indexAmendments(index, amendments)
  return index
}

/** Applies a line's amendments to it. Gives undefined if the line has been deleted. */
export function amend(
  line: AmendedLine,
  amendments: readonly Amendment[] | undefined,
): AmendedLine | undefined {
  if (!amendments) return line
  const amended: AmendedLine = { ...line }
  const reactions = new Map<string, Map<string, Person>>()
  const confirmers = new Map(line.confirmedBy?.map((person) => [person.sender, person]))
  for (const { kind, text, sender, handle, time, channel } of amendments) {
    if (channel !== line.channel) continue
    if (kind === 'confirm' && line.asksToConfirm && sender !== line.sender)
      confirmers.set(sender, { sender, handle })
    if (time - line.time > AMENDMENT_REACH_MS) continue
    const isOwn = sender === line.sender && isAmendable(line)
    if (kind === 'delete' && isOwn) return undefined
    if (kind === 'edit' && isOwn) Object.assign(amended, { text, edited: true })
    if (kind === 'unreact') reactions.get(text)?.delete(sender)
    if (kind === 'react')
      reactions.set(text, (reactions.get(text) ?? new Map<string, Person>()).set(sender, { sender, handle }))
  }
  if (confirmers.size > 0) amended.confirmedBy = [...confirmers.values()]
  const remaining = [...reactions].filter(([, people]) => people.size > 0)
  if (remaining.length > 0)
    amended.reactions = remaining.map(([emoji, people]) => ({ emoji, people: [...people.values()] }))
  return amended
}

export const amendAll = (lines: readonly Line[], index: AmendmentsByTarget): AmendedLine[] =>
  lines.flatMap((line) => amend(line, index.get(line.id)) ?? [])
