import type { Mention } from '../../../shared/common/mentions/find'
import type { Contact } from '../../../shared/common/model/person'
import { hasWordStarting, isolateDirection, oneLine } from '../../../shared/common/text/text'
import { draftOf } from '../../state/drafts'
import { mayRead } from '../../state/groups'
import { thisWindow } from '../../state/layout'
import { mentionsIn, wouldAlertAll } from '../../state/mentions'
import { distinctNameOf } from '../../state/names'
import { everyone, peopleByKey, presenceOf, type Presence } from '../../state/people'
import { isMe, isOn } from '../../state/station'

const REMARKS: Partial<Record<Presence, string>> = {
  off: ' (off the air)',
  away: ' (away)',
  quiet: ' (do not disturb)',
}

const ALERTS_ALL = 'Alerts everyone who reads this conversation.'

const list = (names: string[], type: Intl.ListFormatType): string =>
  new Intl.ListFormat('en', { type }).format(names)

const nameOf = (sender: string): string =>
  isolateDirection(distinctNameOf(peopleByKey().get(sender) ?? { sender, handle: '' }))

const others = (senders: readonly string[]): string[] => [...new Set(senders)].filter((each) => !isMe(each))

function describeMiss({ start, end, couldBe }: Mention, draft: string): string {
  const miss = `${isolateDirection(oneLine(draft.slice(start, end), 30))} reaches nobody.`
  const names = others(couldBe).map(nameOf)
  return names.length > 0 ? `${miss} Did you mean ${list(names, 'disjunction')}?` : miss
}

/** An unknown name at the very end of a draft may be the start of a known one. */
function isBeingTyped({ start, end, couldBe }: Mention, draft: string): boolean {
  const typed = draft.slice(start + 1)
  const isStarted = ({ handle, name = '' }: Contact) => hasWordStarting(`${handle} ${name}`, typed)
  const isStartOfAll = isOn('Announcements') && 'all'.startsWith(typed.toLowerCase())
  return end === draft.length && couldBe.length === 0 && (isStartOfAll || everyone().some(isStarted))
}

/** Says whom a draft will reach, and which of its mentions will reach nobody. */
export function describeReach(draft: string): { reached: string; missed: string } {
  const { editing, file } = draftOf(thisWindow())
  const toAll = !editing && file?.mode !== 'manual' && wouldAlertAll(draft)
  const mentions = mentionsIn(draft, toAll)
  const named = others(mentions.flatMap(({ reaches }) => reaches))
  const outsider = named.find((sender) => !mayRead(thisWindow().channel, sender))
  const names = named
    .filter((sender) => mayRead(thisWindow().channel, sender))
    .map((sender) => nameOf(sender) + (REMARKS[presenceOf(sender)] ?? ''))
  const miss = mentions.find(
    (each) => each.hasSign && each.reaches.length === 0 && !isBeingTyped(each, draft),
  )
  return {
    reached: toAll ? ALERTS_ALL : names.length > 0 ? `Mentions ${list(names, 'conjunction')}.` : '',
    missed: miss
      ? describeMiss(miss, draft)
      : outsider === undefined
        ? ''
        : `${nameOf(outsider)} is not in this group.`,
  }
}
