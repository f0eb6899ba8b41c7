import { CHANNELS, isPair, twoDigits } from '../../../shared/common/model/channels'
import { SLASH_COMMANDS } from '../../../shared/common/commands/slash'
import { commandOf } from '../../../shared/common/commands/table'
import type { Contact } from '../../../shared/common/model/person'
import { UNSPACED_SCRIPTS } from '../../../shared/common/text/markup/patterns'
import { hasWordStarting } from '../../../shared/common/text/text'
import { displayTitleOf } from '../../state/channel-titles'
import { isTurnedOff } from '../../state/command-sight'
import { mayRead } from '../../state/groups'
import { currentChannel } from '../../state/layout'
import { describePresence, everyone } from '../../state/people'
import { useSavedState } from '../../state/saved-state'
import { isMe, isOn } from '../../state/station'
import { matchingOptions } from '../../ui/picker/options'
import { findEmoji } from '../emoji/emoji'

const MAX_SHOWN = 40

/** Only this much of the text before the cursor can be a name and its sign. */
const MAX_TYPED = 80

/** A sign does not count in the middle of a word, as in a mail address or a time of day. */
const NOT_IN_WORD = String.raw`(?<!(?![${UNSPACED_SCRIPTS}])[\p{L}\p{M}\p{N}_])`

/** An at sign, but not in a link, and up to three words. */
const PERSON = new RegExp(
  String.raw`${NOT_IN_WORD}(?<!://\S*)[@＠]((?:[^\s@＠]+[ \u3000]){0,2}[^\s@＠]+|)$`,
  'u',
)

const EMOJI = new RegExp(String.raw`${NOT_IN_WORD}(?<![:：])[:：]([\w+\-ａ-ｚ０-９＿]+)([:：]?)$`, 'u')

interface Completion {
  label: string
  detail?: string
  keywords?: string
  /** The text that replaces the `length` characters before the cursor. */
  text: string
  /** The emoji to remember as a recent one, if this is taken. */
  emoji?: string
}

export interface CompletionOffer {
  completions: Completion[]
  length: number
  /** Whether the user has spelled out the first completion, as in ":tada:". Otherwise Enter sends what was typed. */
  takesEnter: boolean
}

function commands(typed: string): Completion[] {
  const aliases = useSavedState.getState().aliases.map(([name, detail]) => ({ name, usage: '', detail }))
  const builtIn = [...SLASH_COMMANDS]
    .filter(([, id]) => !isTurnedOff(id))
    .map(([name, id]) => ({
      name,
      usage: commandOf(id).usage,
      detail: commandOf(id).summary,
    }))
  return [...aliases, ...builtIn]
    .filter(({ name }) => name.startsWith(typed.toLowerCase()))
    .sort(
      (a, b) => Number(a.name.includes('-')) - Number(b.name.includes('-')) || a.name.localeCompare(b.name),
    )
    .map(({ name, usage = '', detail }) => ({ label: `/${name} ${usage}`, detail, text: `/${name} ` }))
}

const people = (prefix: string, among: readonly Contact[]): Completion[] =>
  among
    .filter(({ sender }) => !isMe(sender))
    .map((person) => ({
      label: person.handle,
      detail: person.name || describePresence(person),
      keywords: person.name,
      text: `${prefix}${person.handle} `,
    }))

const channels = (): Completion[] =>
  CHANNELS.map((channel) => ({ label: displayTitleOf(channel), text: twoDigits(channel) }))

function offer(all: Completion[], length: number, takesEnter = false): CompletionOffer | undefined {
  return all.length > 0 ? { completions: all.slice(0, MAX_SHOWN), length, takesEnter } : undefined
}

/** Those whose handle or name has a word that starts with `typed` come first. */
function peopleCalled(typed: string, prefix: string, among = everyone()): Completion[] {
  const found = matchingOptions(people(prefix, among), typed)
  const best = found.filter(({ label, keywords = '' }) => hasWordStarting(`${label}\n${keywords}`, typed))
  // After a space the sentence has more likely gone on, so scattered letters are no match.
  return /\s/.test(typed) ? best : [...new Set([...best, ...found])]
}

/** It is offered only once it has been begun, so that nobody picks it by a slip. */
const everyoneCalled = (typed: string): Completion[] =>
  isOn('Announcements') && typed !== '' && 'all'.startsWith(typed.toLowerCase())
    ? [{ label: 'all', detail: 'alerts everyone here', text: '@all ' }]
    : []

function mentionsCalled(typed: string): Completion[] {
  const readers = everyone().filter(({ sender }) => mayRead(currentChannel(), sender))
  const [people, all] = [peopleCalled(typed, '@', readers), everyoneCalled(typed)]
  // Once it is spelled out, Tab must not turn it into "@Sally".
  return typed.length === 'all'.length ? [...all, ...people] : [...people, ...all]
}

async function emojiOffer(before: string): Promise<CompletionOffer | undefined> {
  const [whole = '', typed = '', closing] = EMOJI.exec(before) ?? []
  const word = typed.normalize('NFKC')
  // Smileys such as :D and :-p are no names.
  if (!closing && !/^([a-z][\w-]+|[+-]1)$/.test(word)) return undefined
  const found = await findEmoji(closing ? `:${word}:` : word)
  const completions = found.map(({ emoji, plain, shortcode }) => ({
    label: `${emoji} ${shortcode}`,
    text: emoji,
    emoji: plain,
  }))
  return offer(completions, whole.length, Boolean(closing) && found[0]?.shortcodes.includes(word))
}

/** Finds the commands, people, channels or emoji that could complete `before`, the text before the cursor. */
export async function completionsFor(before: string): Promise<CompletionOffer | undefined> {
  const [, name, argument] = /^\/([^\s/]*)(?: ([^\n]{0,16}))?$/.exec(before) ?? []
  if (name !== undefined && argument === undefined) return offer(commands(name), before.length)
  const id = SLASH_COMMANDS.get(name ?? '')
  const usage = id === 'typed.alias' || id === 'window.theme' ? '' : ((id && commandOf(id).usage) ?? '')
  if (argument !== undefined && /^\W*(NAME|CHANNEL)/.test(usage) && !argument.endsWith(' '))
    return offer(
      usage.includes('NAME') ? peopleCalled(argument, '') : matchingOptions(channels(), argument),
      argument.length,
    )

  const end = before.slice(-MAX_TYPED)
  const person = isPair(currentChannel()) ? undefined : PERSON.exec(end)?.[1]
  const mentions = person === undefined ? undefined : offer(mentionsCalled(person), person.length + 1)
  return mentions ?? emojiOffer(end)
}
