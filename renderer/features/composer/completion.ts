import { CHANNELS, isPrivate, twoDigits } from '../../../shared/common/model/channels'
import { SLASH_COMMANDS } from '../../../shared/common/commands/slash'
import { commandOf } from '../../../shared/common/commands/table'
import { displayTitleOf } from '../../state/channel-titles'
import { currentChannel } from '../../state/layout'
import { describePresence, everyone } from '../../state/people'
import { useSavedState } from '../../state/saved-state'
import { isMe } from '../../state/station'
import { matchingOptions } from '../../ui/picker/options'
import { allEmoji } from '../emoji/emoji'

const MAX_SHOWN = 40

interface Completion {
  label: string
  detail?: string
  keywords?: string
  /** The text that replaces the `length` characters before the cursor. */
  text: string
}

export interface CompletionOffer {
  completions: Completion[]
  length: number
  /** Whether Enter takes the first completion. It does not in a command, which Enter runs as it was typed. */
  takesEnter: boolean
}

function commands(typed: string): Completion[] {
  const aliases = useSavedState.getState().aliases.map(([name, detail]) => ({ name, usage: '', detail }))
  const builtIn = [...SLASH_COMMANDS].map(([name, id]) => ({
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

const people = (prefix: string): Completion[] =>
  everyone()
    .filter(({ sender }) => !isMe(sender))
    .map((person) => ({
      label: person.handle,
      detail: person.name || describePresence(person),
      keywords: person.name,
      text: `${prefix}${person.handle} `,
    }))

const channels = (): Completion[] =>
  CHANNELS.map((channel) => ({ label: displayTitleOf(channel), text: twoDigits(channel) }))

/** Finds the commands, people, channels or emoji that could complete `before`, the text before the cursor. */
export async function completionsFor(before: string): Promise<CompletionOffer | undefined> {
  const offer = (all: Completion[], typed: string, length: number, takesEnter: boolean) => {
    const completions = all.slice(0, MAX_SHOWN)
    const isTypedOut = completions.some(({ label }) => label.toLowerCase() === typed.toLowerCase())
    return completions.length > 0 ? { completions, length, takesEnter: takesEnter && !isTypedOut } : undefined
  }
  const [, name, argument] = /^\/([^\s/]*)(?: ([^\n]{0,16}))?$/.exec(before) ?? []
  if (name !== undefined && argument === undefined) return offer(commands(name), name, before.length, false)
  const id = SLASH_COMMANDS.get(name ?? '')
  const usage = id === 'typed.alias' || id === 'window.theme' ? '' : ((id && commandOf(id).usage) ?? '')
  if (argument !== undefined && /^\W*(NAME|CHANNEL)/.test(usage) && !argument.endsWith(' '))
    return offer(
      matchingOptions(usage.includes('NAME') ? people('') : channels(), argument),
      argument,
      argument.length,
      false,
    )

  const [, sign, word = '', closing = ''] =
    /(?:^|[\s(])([@:])([^\s@:]{0,24})(:?)$/.exec(before.slice(-30)) ?? []
  if (sign === '@' && closing === '' && !isPrivate(currentChannel()))
    return offer(matchingOptions(people('@'), word), word, word.length + 1, true)
  if (sign !== ':' || !/^[a-z][\w-]+$/.test(word)) return undefined
  const emoji = matchingOptions(await allEmoji(), word).map(({ emoji: text, label }) => ({ label, text }))
  return offer(emoji, '', word.length + 1 + closing.length, true)
}
