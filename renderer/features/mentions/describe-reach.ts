import type { Mention } from '../../../shared/common/mentions/find'
import { isolateDirection, oneLine } from '../../../shared/common/text/text'
import { mentionsIn } from '../../state/mentions'
import { displayNameOf } from '../../state/names'
import { peopleByKey, presenceOf, type Presence } from '../../state/people'
import { isMe } from '../../state/station'

const REMARKS: Partial<Record<Presence, string>> = {
  off: ' (off the air)',
  away: ' (away)',
  quiet: ' (do not disturb)',
}

const list = (names: string[], type: Intl.ListFormatType): string =>
  new Intl.ListFormat('en', { type }).format(names)

/** The keys of each name, since someone may have one for each of two PCs. */
function byName(senders: readonly string[]): [name: string, senders: string[]][] {
  const groups = new Map<string, string[]>()
  for (const sender of senders) {
    const name = isolateDirection(displayNameOf(peopleByKey().get(sender) ?? { sender, handle: '' }))
    groups.set(name, [...(groups.get(name) ?? []), sender])
  }
  return [...groups]
}

function describeMiss({ start, end, couldBe }: Mention, draft: string): string {
  const typed = isolateDirection(oneLine(draft.slice(start, end), 30))
  const names = byName(couldBe.filter((sender) => !isMe(sender))).map(([name]) => name)
  return names.length > 0
    ? `${typed} reaches nobody. Did you mean ${list(names, 'disjunction')}?`
    : `${typed} is nobody’s name.`
}

/** Says whom a draft will reach, and which of its mentions will reach nobody. */
export function describeReach(draft: string): { reached: string; missed: string } {
  const mentions = mentionsIn(draft)
  const names = byName(mentions.flatMap(({ reaches }) => reaches).filter((sender) => !isMe(sender))).map(
    ([name, senders]) => {
      const presence = senders.map(presenceOf).find((each) => each !== 'off') ?? 'off'
      return name + (REMARKS[presence] ?? '')
    },
  )
  // An unknown name at the very end may be the start of a known one.
  const miss = mentions.find(
    ({ hasSign, reaches, couldBe, end }) =>
      hasSign && reaches.length === 0 && (couldBe.length > 0 || end < draft.length),
  )
  return {
    reached: names.length > 0 ? `Mentions ${list(names, 'conjunction')}.` : '',
    missed: miss ? describeMiss(miss, draft) : '',
  }
}
