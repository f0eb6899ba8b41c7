import { CHANNELS, isPrivate, twoDigits } from '../../shared/common/model/channels'
import { SLASH_COMMANDS } from '../../shared/common/commands/slash'
import { commandOf } from '../../shared/common/commands/table'
import { allEmoji } from '../picker/emoji'
import { matching } from '../picker/options'
import { useMemory } from '../radio/memory'
import { describePresence, everyone } from '../radio/people'
import { isMe } from '../radio/store'
import { titleOf } from '../radio/titles'
import { currentChannel } from '../windows/store'

const MAX_SHOWN = 40

export interface Completion {
  label: string
  detail?: string
  /** Takes the place of the `length` characters before the cursor. */
  text: string
}

export interface Offer {
  completions: Completion[]
  length: number
  /** Whether Enter takes the first one. A command is run as it was typed. */
  takesEnter: boolean
}

function commands(typed: string): Completion[] {
  const aliases = useMemory.getState().aliases.map(([name, detail]) => ({ name, usage: '', detail }))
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
      detail: describePresence(person),
      text: `${prefix}${person.handle} `,
    }))

const channels = (): Completion[] =>
  CHANNELS.map((channel) => ({ label: titleOf(channel), text: twoDigits(channel) }))

/** For the text before the cursor. */
export async function offerFor(before: string): Promise<Offer | undefined> {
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
      matching(usage.includes('NAME') ? people('') : channels(), argument),
      argument,
      argument.length,
      false,
    )

  const [, sign, word = '', closing = ''] =
    /(?:^|[\s(])([@:])([^\s@:]{0,24})(:?)$/.exec(before.slice(-30)) ?? []
  if (sign === '@' && closing === '' && !isPrivate(currentChannel())) {
    const starting = people('@').filter(({ label }) => word === '' || matching([{ label }], word).length > 0)
    return offer(matching(starting, word), word, word.length + 1, true)
  }
  if (sign !== ':' || !/^[a-z][\w-]+$/.test(word)) return undefined
  const emoji = matching(await allEmoji(), word).map(({ emoji: text, label }) => ({ label, text }))
  return offer(emoji, '', word.length + 1 + closing.length, true)
}
