// What each person is called in the window, and in which color.
import { comparableHandle, shortFingerprint } from '../../shared/common/model/handles'
import type { Contact, Person } from '../../shared/common/model/person'
import { peopleByKey } from './people'
import { saveState, useSavedState } from './saved-state'
import { isMe, preferences, useStation } from './station'

/** This must match the colors in themes.css. */
export const COLOR_COUNT = 12

/** Anyone can make any number of keys, so only this many are remembered. */
const MAX_REMEMBERED = 2000

/** A person as a line names them. An alias is a name for one channel, and hides the full name. */
export type Speaker = Person & { isAlias?: boolean }

interface Directory {
  /** The full names, in the order in which their keys were met. */
  names: Map<string, string>
  colors: Map<string, number>
  /** The keys that have each handle or name, which is in its comparable form. */
  keysByLabel: Map<string, Set<string>>
}

function buildDirectory(people: ReadonlyMap<string, Contact>): Directory {
  // The remembered names stand in until the cards have been read, and while the share is away.
  const names = new Map(useSavedState.getState().colleagues)
  for (const { sender, name, via } of people.values())
    if (!via) names.set(sender, name ?? names.get(sender) ?? '')
  const keysByLabel = new Map<string, Set<string>>()
  for (const { sender, handle, via } of [...useStation.getState().people, ...people.values()])
    for (const label of via ? [] : [handle, names.get(sender) ?? ''].filter(Boolean).map(comparableHandle))
      keysByLabel.set(label, (keysByLabel.get(label) ?? new Set<string>()).add(sender))
  // Colors are dealt out in turn, so that a small office has no two alike.
  const colors = new Map([...names.keys()].map((sender, at) => [sender, at % COLOR_COUNT]))
  return { names, colors, keysByLabel }
}

let cache: { from: unknown; directory: Directory } | undefined

function directory(): Directory {
  const people = peopleByKey()
  if (cache?.from !== people) cache = { from: people, directory: buildDirectory(people) }
  return cache.directory
}

function rememberColleagues(): void {
  const colleagues = [...directory().names].slice(0, MAX_REMEMBERED)
  if (JSON.stringify(colleagues) !== JSON.stringify(useSavedState.getState().colleagues))
    saveState({ colleagues })
}

export function watchColleagues(): void {
  useStation.subscribe(({ people, contacts, members }, before) => {
    if (people !== before.people || contacts !== before.contacts || members !== before.members)
      rememberColleagues()
  })
}

/** The person's full name, or their handle if they have given none. */
export function displayNameOf({ sender, handle, via, isAlias }: Speaker): string {
  if (via ?? isAlias) return handle
  return (isMe(sender) ? preferences().Name : directory().names.get(sender)) || handle
}

export const colorOf = (sender: string): number =>
  directory().colors.get(sender) ?? parseInt(sender.slice(0, 4), 16) % COLOR_COUNT

/** The other keys that have this text as their handle or their name. */
export const othersCalled = (label: string, sender: string): string[] =>
  [...(directory().keysByLabel.get(comparableHandle(label)) ?? [])].filter((other) => other !== sender)

/** Whether the person could be taken for someone else, so that the start of their key must be shown too. */
export const hasNamesake = (person: Speaker): boolean =>
  [person.handle, displayNameOf(person)].some((label) => othersCalled(label, person.sender).length > 0)

/** The display name, with the start of the key if that is needed to tell the person apart. */
export const distinctNameOf = (person: Speaker): string =>
  `${displayNameOf(person)}${!person.via && hasNamesake(person) ? ` ${shortFingerprint(person.sender)}` : ''}`
