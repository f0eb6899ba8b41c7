// Every command of the bot, and how a line becomes one. Its help and docs/bot.md are made from this table.
import { isPrivate } from '../../../../shared/common/model/channels'
import { messageOf, Refusal } from '../../../../shared/common/model/errors'
import { addressOf, nickOf, type Person } from '../../../../shared/common/model/line'
import { splitWord } from '../../../../shared/common/text/text'
import type { Bot, Cause } from '../bot'
import { LEVELS, MASTER, NONE } from '../lists'
import { CHANNEL_COMMANDS } from './channels'
import type { Call, Command } from './command'
import { GENERAL_COMMANDS } from './general'
import { LIST_COMMANDS } from './lists'
import { SERVER_COMMANDS } from './servers'

export const BUILT_IN: ReadonlyMap<string, Command> = new Map(
  Object.entries({ ...CHANNEL_COMMANDS, ...GENERAL_COMMANDS, ...LIST_COMMANDS, ...SERVER_COMMANDS }).sort(
    ([a], [b]) => (a < b ? -1 : 1),
  ),
)

/** In private these need no command character, so that a password is not taken for chat. */
const BARE = /^(ident|password|help)$/

/** The last takes the rest of the line, and one that is missing is empty. */
function split(text: string, count: number): string[] {
  if (count <= 1) return count === 1 ? [text] : []
  const [word, rest] = splitWord(text)
  return [word, ...split(rest, count - 1)]
}

const wordsIn = ({ usage }: Command): string[] => usage.split(' ').filter(Boolean)

export class Commands {
  readonly all = new Map(BUILT_IN)

  constructor(private readonly bot: Bot) {}

  /** By its name or an alias. */
  find(word: string): [name: string, command: Command] | undefined {
    const typed = word.toLowerCase()
    const name = this.all.has(typed)
      ? typed
      : (new Map(this.bot.parts.lists.aliases.entries).get(typed) ?? '')
    const command = this.all.get(name)
    return command && [name, command]
  }

  namesFor(level: number): string[] {
    return [...this.all]
      .flatMap(([name, command]) =>
        command.level <= level && (!command.isForIrc || this.bot.parts.irc) ? name : [],
      )
      .sort()
  }

  usageOf(name: string, { needsChannel, usage }: Command): string {
    return [this.bot.parts.conf.cmdchar + name, needsChannel && '[#CHANNEL]', usage].filter(Boolean).join(' ')
  }

  isCommand(text: string, isToUs: boolean): boolean {
    return this.parse(text, isToUs) !== undefined
  }

  /** Such a line goes to no hook, spy or log. */
  hasPassword(text: string): boolean {
    const [name = '', , rest = ''] = this.parse(text, true) ?? []
    return (
      /^(ident|password)$/.test(name) ||
      ({ adduser: 7, addserver: 3 }[name] ?? Infinity) <= rest.split(/\s+/).length
    )
  }

  obey(cause: Cause & { person: Person }, text: string): void {
    const parsed = this.parse(text, cause.channel === undefined)
    if (!parsed) return
    const { bot } = this
    const [name, whenHeard, rest] = parsed
    bot.later(
      async () => {
        // A script may have changed its level while it waited.
        const command = this.all.get(name) ?? whenHeard
        // Someone whom the bot knows is no runaway program.
        cause.isCounted ||= BUILT_IN.get(name)?.run === command.run && bot.isTrusted(cause.person)
        const answer = await this.call(name, command, rest, cause).catch((error: unknown) => {
          if (!(error instanceof Refusal)) bot.parts.log(`${name} failed: ${messageOf(error)}`)
          return messageOf(error)
        })
        if (typeof answer === 'string' || Array.isArray(answer))
          await bot.reply(cause, [answer].flat().join('\n'))
      },
      `${name}, for ${addressOf(cause.person)}`,
    )
  }

  /** For a script, which may do all that the bot can. A script's own command of that name does not take its place. */
  async runForScript(command: Command, args: readonly string[], cause: Cause): Promise<void> {
    const channel = command.needsChannel ? this.channelCalled(args[0] ?? '') : 0
    const own = command.needsChannel ? args.slice(1) : args
    if (command.isForIrc && !this.bot.parts.irc)
      throw new Refusal('That concerns IRC servers, and has no meaning on a share.')
    const call = { bot: this.bot, cause, level: MASTER, channel, isScript: true }
    await command.run(call, ...wordsIn(command).map((_, at) => own[at] ?? ''))
  }

  private parse(text: string, isToUs: boolean): [name: string, command: Command, rest: string] | undefined {
    const { cmdchar } = this.bot.parts.conf
    const [word, rest] = splitWord(text)
    const isMarked = text.startsWith(cmdchar)
    const found =
      isMarked || (isToUs && BARE.test(word.toLowerCase()))
        ? this.find(word.slice(isMarked ? cmdchar.length : 0))
        : undefined
    return found && [...found, rest]
  }

  /** Makes one word of a name at the start that has spaces in it, or a comma after it. */
  private withNick(text: string): string {
    const handles = [...this.bot.peopleOn(), ...this.bot.sightings.people].map(({ handle }) => handle)
    const startsWith = (handle: string) =>
      text.toLowerCase().startsWith(handle.toLowerCase()) && /^[,:]?(\s|$)/.test(text.slice(handle.length))
    const [known] = handles.filter(startsWith).sort((a, b) => b.length - a.length)
    const [typed, name] = known === undefined ? (/^"([^"]+)"/.exec(text) ?? []) : [known, known]
    const whole = typed === undefined || name === undefined ? text : nickOf(name) + text.slice(typed.length)
    return whole.replace(/^([^\s@]+)[,:](?=\s|$)/, '$1')
  }

  private channelCalled(name: string): number {
    const channel = this.bot.network.channelCalled(name)
    if (!this.bot.channels.has(channel)) throw new Refusal(`The bot is not on ${name}.`)
    return channel
  }

  private async call(name: string, command: Command, typed: string, cause: Cause & { person: Person }) {
    const { network, who, parts } = this.bot
    const [first, afterFirst] = splitWord(typed)
    const here =
      cause.channel === undefined || isPrivate(cause.channel) ? undefined : network.nameOf(cause.channel)
    // On a channel, "!say #1 fan" is not about a channel that the bot is not on.
    const isOurs = [...this.bot.channels].some((each) =>
      [network.nameOf(each), `#${each}`].some((other) => other.toLowerCase() === first.toLowerCase()),
    )
    const isNamed = command.needsChannel && /^[#&]/.test(first) && (here === undefined || isOurs)
    const [channelName, text] = isNamed ? [first, afterFirst] : [here, typed]

    const { level } = who.rightsOf(cause.person, channelName)
    if (level < command.level) {
      parts.log(`${addressOf(cause.person)} may not use ${name}.`)
      throw new Refusal(
        `${name} is for level ${LEVELS[command.level] ?? ''} and up${level === NONE ? ', and the bot does not know you' : ''}.`,
      )
    }
    if (command.isForIrc && !parts.irc)
      throw new Refusal(`${name} concerns IRC servers, and has no meaning on a share.`)
    if (command.needsChannel && channelName === undefined)
      throw new Refusal(`In private, give the channel first: ${this.usageOf(name, command)}`)
    const args = split(
      command.usage.startsWith('NICK') ? this.withNick(text) : text,
      command.argumentCount ?? wordsIn(command).length,
    )
    if (
      command.argumentCount === undefined &&
      wordsIn(command).some((word, at) => !word.startsWith('[') && args[at] === '')
    )
      throw new Refusal(`Write it as ${this.usageOf(name, command)}`)
    const call: Call = {
      bot: this.bot,
      cause,
      level,
      channel: command.needsChannel ? this.channelCalled(channelName ?? '') : 0,
    }
    parts.log(
      `${addressOf(cause.person)} used ${name}${channelName === undefined ? '' : ` on ${channelName}`}.`,
    )
    return await command.run(call, ...args)
  }
}
