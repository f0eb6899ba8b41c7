// Works out the channels' names from the records that give them. The result depends only on which records there are.
import { CHANNELS, twoDigits } from '../model/channels'
import { comparableHandle } from '../model/handles'
import { MAX_NAME_CHARACTERS } from '../model/limits'
import { characterCount } from '../text/text'
import type { GivenName } from './network'

/** A verified record that names a channel. An empty name takes the name away. */
export interface NameRecord extends GivenName {
  /** The start of the record's id, which is also the name of its file. */
  tag: string
  time: number
  /** The tags of the channel's records that its writer knew of. */
  replaces: readonly string[]
}

export type ByChannel<T> = Partial<Record<number, T>>

const comparableName = (name: string): string => comparableHandle(name).replace(/^#/, '')

export const replacedBy = (records: readonly NameRecord[]): Set<string> =>
  new Set(records.flatMap(({ replaces }) => replaces))

/** Times decide only between records whose writers did not know of each other, so no clock can make a name stick. */
function inForce(records: readonly NameRecord[]): NameRecord | undefined {
  const replaced = replacedBy(records)
  return records
    .filter(({ tag }) => !replaced.has(tag))
    .sort((a, b) => a.time - b.time || (a.tag < b.tag ? -1 : 1))
    .at(-1)
}

/**
 * Why a channel cannot have this name, if it cannot.
 * @param name Tidy, and not empty.
 * @param taken The names that the channels have, from config files or given.
 */
export function nameProblem(channel: number, name: string, taken: ByChannel<string>): string | undefined {
  if (characterCount(name) > MAX_NAME_CHARACTERS)
    return `A channel's name can have up to ${MAX_NAME_CHARACTERS} characters.`
  const wanted = comparableName(name)
  if (/^\p{Nd}*$/u.test(wanted))
    return "A channel's name needs more than digits, or it would be taken for a channel's number."
  const holder = CHANNELS.find((other) => other !== channel && comparableName(taken[other] ?? '') === wanted)
  return holder === undefined
    ? undefined
    : `Channel ${twoDigits(holder)} is already called "${taken[holder]}". Choose another name.`
}

/**
 * The given names that are shown. Of two channels with one name, the one that was given it first keeps it.
 * @param configured The names from config files, which win. A channel that has none has an empty one.
 */
export function givenNames(
  records: ByChannel<readonly NameRecord[]>,
  configured: ByChannel<string>,
): ByChannel<GivenName> {
  const candidates = CHANNELS.flatMap((channel) => {
    const record = configured[channel] ? undefined : inForce(records[channel] ?? [])
    return record?.name ? { ...record, channel } : []
  })
  const taken = { ...configured }
  const names: ByChannel<GivenName> = {}
  for (const { channel, name, by } of candidates.sort((a, b) => a.time - b.time || a.channel - b.channel)) {
    if (nameProblem(channel, name, taken) !== undefined) continue
    taken[channel] = name
    names[channel] = { name, by }
  }
  return names
}
