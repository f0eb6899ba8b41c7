// Whom a text mentions, among the people whom this window knows.
import { hasAtAll, isAtAll } from '../../shared/common/announcements/at-all'
import { itemsIn } from '../../shared/common/config/settings'
import { directionAfter } from '../../shared/common/mentions/direction'
import { findMentions, type Mention } from '../../shared/common/mentions/find'
import { mentionNamesOf, type MentionNames } from '../../shared/common/mentions/names'
import type { UnsentLine } from '../../shared/common/model/line'
import { LATELY_MS } from '../../shared/common/model/people'
import type { Contact } from '../../shared/common/model/person'
import { hasWholeWord } from '../../shared/common/text/whole-words'
import { displayNameOf } from './names'
import { peopleByKey } from './people'
import { isMe, isOn, preferences, setup, useStation } from './station'

/** Those who have left the office do not keep their first name from a newcomer. */
function colleagues(): Contact[] {
  const { contacts, members } = useStation.getState()
  const present = new Set(members.map(({ sender }) => sender))
  const isHere = ({ sender, lastSeen = 0 }: Contact) =>
    contacts.length === 0 || present.has(sender) || lastSeen > Date.now() - LATELY_MS
  const others = [...peopleByKey().values()].filter((person) => !isMe(person.sender) && isHere(person))
  return [setup().me, ...others].map((person) => ({ ...person, name: displayNameOf(person) }))
}

let cache: { from: unknown[]; key: string; names: MentionNames } | undefined

/** It stays the same object until a name changes, so a component can select it from `useStation`. */
export function mentionNames(): MentionNames {
  const from = [peopleByKey(), setup()]
  if (cache?.from.every((each, at) => each === from[at])) return cache.names
  const people = colleagues()
  const key = JSON.stringify(people.map(({ sender, handle, name }) => [sender, handle, name]).sort())
  cache = { from, key, names: cache?.key === key ? cache.names : mentionNamesOf(people) }
  return cache.names
}

/** @param toAll Whether the line alerts everyone. If so, its @all reaches the user, and no colleague of that name. */
export function mentionsIn(text: string, toAll = false, names = mentionNames()): Mention[] {
  const mentions = text === '' ? [] : findMentions(text, names)
  const everyone = { reaches: [setup().me.sender], couldBe: [] }
  return toAll ? mentions.map((each) => (isAtAll(each, text) ? { ...each, ...everyone } : each)) : mentions
}

/** Whether this text, if the user sends it, alerts everyone. */
export const wouldAlertAll = (text: string): boolean =>
  isOn('Announcements') && hasAtAll(text, mentionNames())

export const directionOf = (text: string) => directionAfter(mentionsIn(text), text)

/** Whether another person's text has the user's name, or else @all, or else one of their watch words. */
export function whyTextIsForMe(
  { text, sender, toAll }: Pick<UnsentLine, 'text' | 'sender' | 'toAll'>,
  names = mentionNames(),
  watchWords = preferences().Watch,
) {
  if (isMe(sender)) return undefined
  if (findMentions(text, names).some(({ reaches }) => reaches.some(isMe))) return 'mention'
  if (toAll && hasAtAll(text, names)) return 'all'
  return hasWholeWord(text, itemsIn(watchWords)) ? 'watch' : undefined
}
