// The people, groups and channels that a search finds.
import { CHANNELS, type Channel } from '../../../shared/common/model/channels'
import type { Contact } from '../../../shared/common/model/person'
import { foldText } from '../../../shared/common/text/search-text'
import { hasWordStarting } from '../../../shared/common/text/text'
import { isInUse } from '../../state/activity'
import { displayTitleOf } from '../../state/channel-titles'
import { currentGroups } from '../../state/groups'
import { distinctNameOf } from '../../state/names'
import { everyone } from '../../state/people'
import { isEnabled, unavailableIfOff } from '../../state/station'

export type Destination = { name: string; detail: string } & ({ person: Contact } | { channel: Channel })

function people(): Destination[] {
  if (unavailableIfOff('Private')() !== undefined) return []
  return everyone().map((person) => ({
    person,
    name: distinctNameOf(person),
    detail: [`@${person.handle}`, person.department].filter(Boolean).join(' · '),
  }))
}

/** An unused channel has nothing but its number, so it is found only by the whole of that. */
const channels = (terms: readonly string[]): Destination[] =>
  CHANNELS.filter(isEnabled)
    .filter((channel) => isInUse(channel) || terms.some((term) => Number(term) === channel))
    .map((channel) => ({ channel, name: displayTitleOf(channel), detail: '' }))

/** Gives those that have all the terms, with the best first: where the terms start words of the name itself. */
export function findDestinations(terms: readonly string[]): Destination[] {
  if (terms.length === 0) return []
  const hasTerms = (destination: Destination) => {
    const folded = foldText(`${destination.name} ${destination.detail}`)
    // People who know other chat programs write a channel as #name.
    return terms.every((term) => folded.includes('channel' in destination ? term.replace(/^#/, '') : term))
  }
  const rankOf = ({ name, detail }: Destination) => {
    const startWordsOf = (text: string) => terms.every((term) => hasWordStarting(text, term))
    return startWordsOf(name) ? 0 : startWordsOf(`${name} ${detail}`) ? 1 : 2
  }
  const groups = currentGroups().map(({ channel }): Destination => ({
    channel,
    name: displayTitleOf(channel),
    detail: '',
  }))
  return [...channels(terms), ...groups, ...people()]
    .filter(hasTerms)
    .map((destination) => ({ destination, rank: rankOf(destination) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ destination }) => destination)
}
