// Asking who is there, and talking to them.
import type { IrcMessage } from 'irc-framework'
import { isPrivate } from '../../../../shared/common/model/channels'
import { Refusal } from '../../../../shared/common/model/errors'
import { nickOf, type Speech } from '../../../../shared/common/model/line'
import { splitWord } from '../../../../shared/common/text/text'
import type { IrcNetwork } from '../../../../shared/node/irc/irc-network'
import { ircLine } from '../../../../shared/node/irc/lines'
import type { Chat } from '../chat'
import { describeReply } from '../replies'
import { words, type Command, type Context } from './command'
import { describeMember } from './server'

export interface WhoRow {
  nick: string
  server: string
  /** H here or G gone, then * for an IRC operator and @ for a channel's. */
  flags: string
  reply: IrcMessage
}

export async function askWho(irc: IrcNetwork, mask: string): Promise<WhoRow[]> {
  const replies = await irc.wire.exchange([ircLine(['WHO', mask])], /^352$/)
  return replies.map((reply) => ({
    server: reply.params[4] ?? '',
    nick: reply.params[5] ?? '',
    flags: reply.params[6] ?? '',
    reply,
  }))
}

const channelName = (chat: Chat, name = '*'): string => (name === '*' ? chat.nameOf(chat.channel) : name)

const tellRows = (chat: Chat, rows: readonly string[]): void => chat.tell(rows.join('\n') || 'Nobody.')

function operatorKind(text: string): [kind: string, channel: string | undefined] {
  const [first = '#', second] = words(text)
  return /^[@*#]$/.test(first) ? [first, second] : ['#', first]
}

export async function sendTo(
  { chat, client }: Context,
  name: string,
  speech: Partial<Speech> & { text: string },
): Promise<void> {
  const place = await chat.send(name, speech)
  if (!speech.kind) client.noteSent(isPrivate(place) ? name : '*', speech.text)
}

const messaging = (isNotice: boolean) => async (context: Context, typed: string) => {
  const [names, text] = splitWord(typed)
  if (text === '') throw new Refusal('Give a nick, and then the text.')
  for (const name of names.split(',').filter(Boolean)) await sendTo(context, name, { text, isNotice })
}

function ignore({ chat }: Context, text: string): void {
  for (const mask of text.split(/[\s,]+/).filter(Boolean)) {
    const bare = mask.replace(/^-/, '')
    const others = chat.ignored.filter((other) => other.toLowerCase() !== bare.toLowerCase())
    chat.ignored = mask === bare && others.length === chat.ignored.length ? [...others, bare] : others
  }
  chat.tell(`Ignored: ${chat.ignored.join(', ') || 'nobody'}`)
}

export const PEOPLE_COMMANDS: Record<string, Command> = {
  away: {
    usage: '[TEXT]',
    summary: 'Say that you are away, or with no text that you are back',
    run({ chat }, text) {
      chat.network.setAway(text || undefined)
      if (!chat.isOnIrc) chat.tell(text === '' ? 'You are back.' : 'You are away.')
    },
  },
  here: {
    usage: '',
    summary: 'Say that you are back',
    run: (context) => PEOPLE_COMMANDS.away?.run?.(context, ''),
  },
  ctcp: {
    usage: 'NICK REQUEST',
    summary: "Ask someone's client: CLIENTINFO, ACTION, TIME, FINGER, USERINFO, VERSION",
    async run(context, typed) {
      const [name, request] = splitWord(typed)
      const [verb, text] = splitWord(request)
      if (verb === '') throw new Refusal('Give a nick, and then the request.')
      if (verb.toUpperCase() === 'ACTION') await sendTo(context, name, { kind: 'action', text })
      else
        await context.chat.network.query(
          await context.chat.placeCalled(name),
          `${verb.toUpperCase()} ${text}`.trim(),
        )
    },
  },
  ignore: {
    usage: '[NICK|USER@HOST]',
    summary: 'Stop seeing someone, or given again see them again',
    run: ignore,
  },
  me: {
    usage: 'TEXT',
    summary: 'Say what you are doing',
    run: (context, text) => sendTo(context, context.chat.query ?? '*', { kind: 'action', text }),
  },
  msg: {
    usage: 'NICK[,NICK] TEXT',
    summary: 'Send a private message. PRIVMSG is the same',
    run: messaging(false),
  },
  nick: {
    usage: 'NICK',
    summary: 'Change your nick',
    run({ chat }, nick) {
      if (!chat.isOnIrc && chat.config.settings.Lock.value.split(', ').includes('Handle'))
        throw new Refusal('Your site has locked the setting Handle.')
      chat.network.rename(nick)
      if (!chat.isOnIrc) chat.tell(`You are now ${chat.network.me.handle}`)
    },
  },
  notice: {
    usage: 'NICK[,NICK] TEXT',
    summary: 'Send a message that no program answers',
    run: messaging(true),
  },
  query: {
    usage: '[NICK|?]',
    summary: 'Send all that you type to someone, or with no nick stop that',
    run({ chat }, nick) {
      if (nick !== '?') chat.query = words(nick)[0]
      chat.tell(
        chat.query === undefined ? 'You are querying nobody.' : `What you type goes to ${chat.query}.`,
      )
    },
  },
  who: {
    usage: '[CHANNEL|*]',
    summary: 'List who is on a channel',
    irc: async ({ chat, irc }, text) =>
      tellRows(
        chat,
        (await askWho(irc, channelName(chat, words(text)[0]))).flatMap(
          ({ reply }) => describeReply(reply) ?? [],
        ),
      ),
    share({ chat, station }, text) {
      const channel = station.channelCalled(channelName(chat, words(text)[0]))
      tellRows(
        chat,
        station
          .who()
          .flatMap((member) => (member.channels.includes(channel) ? describeMember(station, member) : [])),
      )
    },
  },
  whoop: {
    usage: '[@|*|#] [CHANNEL]',
    summary: "List a channel's operators (@), the IRC operators on it (*), or both (#)",
    async irc({ chat, irc }, text) {
      const [kind, channel] = operatorKind(text)
      const isWanted = ({ flags }: WhoRow) =>
        (kind !== '@' && flags.includes('*')) || (kind !== '*' && /[@&~]/.test(flags))
      tellRows(
        chat,
        (await askWho(irc, channelName(chat, channel)))
          .filter(isWanted)
          .flatMap(({ reply }) => describeReply(reply) ?? []),
      )
    },
    share({ chat, station }, text) {
      const [kind, name] = operatorKind(text)
      const channel = station.channelCalled(channelName(chat, name))
      const { leaders } = station.rooms.book.policyOf(channel)
      const mayLead = station
        .who()
        .filter(({ sender, channels }) => channels.includes(channel) && leaders.includes(sender))
      tellRows(chat, [
        ...new Set([
          ...(kind === '*' ? [] : station.modesOf(channel).operators),
          ...(kind === '@' ? [] : mayLead.map(({ handle }) => nickOf(handle))),
        ]),
      ])
    },
  },
  whosrv: {
    usage: '[CHANNEL]',
    summary: 'List nicks with their servers',
    irc: async ({ chat, irc }, text) =>
      tellRows(
        chat,
        (
          await askWho(
            irc,
            text === '' && chat.channels.length === 0 ? '*' : channelName(chat, words(text)[0]),
          )
        ).map(({ nick, server }) => `${nick} is on ${server}`),
      ),
  },
}
