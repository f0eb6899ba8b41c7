// Finds the person whom a typed handle or full name means.
import { Refusal } from '../../shared/common/model/errors'
import { MAX_NAME_CHARACTERS } from '../../shared/common/model/limits'
import { findByFullName, findPerson, peopleCalled, peopleNamed } from '../../shared/common/model/people'
import type { Contact } from '../../shared/common/model/person'
import { api } from './api'
import { displayNameOf } from './names'
import { knownPeople, peopleByKey } from './people'
import { useStation } from './station'

const isHandle = (typed: string): boolean => peopleCalled(typed, knownPeople()).length > 0

const peopleAsShown = (): Contact[] =>
  [...peopleByKey().values()].map((person) => ({ ...person, name: displayNameOf(person) }))

/** A handle goes before a full name. */
const peopleMeantBy = (typed: string): Contact[] =>
  isHandle(typed) ? peopleCalled(typed, knownPeople()) : peopleNamed(typed, peopleAsShown())

async function lookUp(name: string): Promise<Contact> {
  // A telnet caller has no card, and is known only from the roster.
  if (peopleCalled(name, knownPeople()).some(({ via }) => via)) return findPerson(name, knownPeople())
  // While the share is away, the names in the roster are all that there is to go by.
  const isAway = useStation.getState().connection.state === 'offline'
  if (isAway && !isHandle(name) && peopleMeantBy(name).length > 0)
    return findByFullName(name, peopleAsShown())
  const person = await api.findPerson(name)
  if (!peopleByKey().has(person.sender))
    useStation.setState(({ contacts }) => ({ contacts: [...contacts, person] }))
  return peopleByKey().get(person.sender) ?? person
}

let lastLookUp: Promise<unknown> = Promise.resolve()

/**
 * Finds the person with this name, and rejects unless it is known for sure that there is exactly one. Names are looked
 * up in turn, so that messages go out in the order in which they were typed.
 */
export function resolvePersonName(name: string): Promise<Contact> {
  const next = () => lookUp(name)
  return (lastLookUp = lastLookUp.then(next, next))
}

/**
 * Takes a handle or a full name, which may contain spaces, off the front of `text`. If the text could start with either
 * of two known people, the name must be in quotes.
 */
export function splitName(text: string): [name: string, rest: string] {
  const [, quoted, rest = ''] = /^"([^"]+)"\s*(.*)$/s.exec(text) ?? []
  if (quoted !== undefined) return [quoted, rest]
  const starts = [...text.slice(0, 2 * MAX_NAME_CHARACTERS).matchAll(/\S+/g)].map(({ index, 0: word }) =>
    text.slice(0, index + word.length),
  )
  const [first = starts[0] ?? '', longer] = starts.filter((start) => peopleMeantBy(start).length > 0)
  // A handle is often the first word of its owner's full name.
  const keys = new Set([first, longer ?? ''].flatMap(peopleMeantBy).map(({ sender }) => sender))
  if (longer !== undefined && (keys.size > 1 || isHandle(longer)))
    throw new Refusal(`That could be for "${first}" or for "${longer}". Put the name in quotes.`)
  const name = longer ?? first
  return [name, text.slice(name.length).trim()]
}
