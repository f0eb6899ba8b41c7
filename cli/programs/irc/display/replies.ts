// A server's numeric replies, in words.
import type { IrcMessage } from 'irc-framework'
import { localDateTime } from '../../../../shared/common/text/dates'

const when = (seconds = ''): string =>
  /^\d{1,11}$/.test(seconds) ? localDateTime(Number(seconds) * 1000) : seconds

/** The replies that are not shown, because they only end a list or are meant for programs. */
const SILENT = /^(00[45]|042|315|318|321|354|365|366|368|369|374|376|394|900)$/

/** A reply's parameters after our own nick. Any that the server has left out is an empty string. */
type Params = [string, string, string, string, string, string, string]

const WORDINGS: Partial<Record<string, (params: Params) => string>> = {
  221: ([modes]) => `Your modes are ${modes}`,
  301: ([nick, text]) => `${nick} is away: ${text}`,
  303: ([nicks]) => `On IRC: ${nicks || 'none of them'}`,
  311: ([nick, user, host, , name]) => `${nick} is ${user}@${host} (${name})`,
  312: ([nick, server, about]) => `${nick}: on ${server} (${about})`,
  314: ([nick, user, host, , name]) => `${nick} was ${user}@${host} (${name})`,
  317: ([nick, idle, since]) => `${nick} has been idle for ${idle} seconds, and came at ${when(since)}`,
  319: ([nick, channels]) => `${nick} is on ${channels}`,
  322: ([channel, count, topic]) => `${channel}, ${count} there${topic ? `: ${topic}` : ''}`,
  324: ([channel, ...modes]) => `${channel} has the modes ${modes.join(' ')}`,
  329: ([channel, time]) => `${channel} was made at ${when(time)}`,
  330: ([nick, account]) => `${nick} is logged in as ${account}`,
  331: ([channel]) => `${channel} has no topic`,
  332: ([channel, topic]) => `The topic of ${channel}: ${topic}`,
  333: ([, who, time]) => `It was set by ${who.replace(/!.*/, '')} at ${when(time)}`,
  341: ([nick, channel]) => `You have invited ${nick} to ${channel}`,
  351: ([version, server, about]) => `${server} runs ${version} ${about}`,
  352: ([channel, user, host, , nick, flags, rest]) =>
    `${channel} ${nick} ${flags} ${user}@${host} (${rest.replace(/^\d+ /, '')})`,
  353: ([, channel, names]) => `On ${channel}: ${names.replace(/!\S+/g, '')}`,
  364: ([server, hub, rest]) => `${server}, linked to ${hub}: ${rest.replace(/^\d+ /, '')}`,
  367: ([channel, mask, who]) => `${channel} bans ${mask}${who ? `, by ${who}` : ''}`,
  391: (params) => `${params[0]} has the time ${params.findLast(Boolean) ?? ''}`,
}

export const isErrorReply = ({ command }: IrcMessage): boolean => /^[45]\d\d$|^ERROR$/.test(command)

/** Returns undefined for a message that is not worth showing, or that the `Network` reports as an event. */
export function describeReply(message: IrcMessage): string | undefined {
  const { command, params } = message
  if (command === 'ERROR') return `The server says: ${params.join(' ')}`
  if (!/^\d{3}$/.test(command) || SILENT.test(command)) return undefined
  const rest = params.slice(1)
  // These two give their user counts both as parameters and in the final text.
  if (command === '265' || command === '266') return rest.at(-1)
  return (
    WORDINGS[command]?.([...rest, ...Array<string>(7).fill('')] as Params).trimEnd() ??
    rest.join(isErrorReply(message) ? ': ' : ' ')
  )
}
