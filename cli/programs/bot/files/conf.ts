// Parses bot.conf.
import { closest, distance } from 'fastest-levenshtein'
import type { Problem } from '../../../../shared/common/config/parse'
import { Refusal } from '../../../../shared/common/model/errors'
import { parseEachLine } from '../../../../shared/common/rules/tables'
import { parseServer, type Server } from '../../../../shared/node/irc/server'

export interface BotChannelConf {
  name: string
  initialModes: string
  keptModes: string
  key?: string
  line: number
}

export const BOT_CONF_DEFAULTS = {
  nickname: 'Bobot',
  username: 'bobot',
  cmdchar: '!',
  ircname: "I'm a bobot++!",
  userlist: 'bot.users',
  shitlist: 'bot.shit',
  aliases: 'bot.aliases',
  autoexec: 'bot.autoexec',
  logfile: '$LOGDIR/bot.log',
  sasl: '',
  ca: '',
  pace: '1',
}

export type BotConf = typeof BOT_CONF_DEFAULTS & { servers: Server[]; channels: BotChannelConf[] }

const KEY_ALIASES = new Map(
  Object.entries({
    nick: 'nickname',
    command: 'cmdchar',
    realname: 'ircname',
    initfile: 'aliases',
    autoexecfile: 'autoexec',
  }),
)

/** By key, the pattern that its value must match, and how an error describes that pattern. */
const VALUE_FORMATS: Partial<Record<string, [RegExp, string]>> = {
  nickname: [/^\S{1,30}$/u, 'one word of up to 30 characters'],
  username: [/^[^\s@:]+$/, 'one word'],
  cmdchar: [/^[^\s\p{L}\p{N}]$/u, 'one character that is not a letter or a digit'],
  sasl: [/^\S+\s+\S/, 'an account and its password'],
  pace: [/^(?=.*[1-9])\d*\.?\d+$/, 'a number of lines a second'],
}

function readChannel(value: string, line: number): BotChannelConf {
  const [name = '', initialModes = '', keptModes = '', ...key] = value.split(':').map((field) => field.trim())
  if (
    !/^[^\s,]+$/.test(name) ||
    ![initialModes, keptModes].every((modes) => /^[+-]?[a-z]*$/i.test(modes.replace(/ .*/, '')))
  )
    throw new Refusal(
      'Write it as channel = #name:initial modes:modes to keep:key. All but the name may be empty.',
    )
  return {
    name,
    initialModes,
    keptModes: keptModes.replace(/^\+| .*/g, ''),
    key: key.join(':') || undefined,
    line,
  }
}

export function parseBotConf(text: string): { conf: BotConf; problems: Problem[] } {
  const conf: BotConf = { ...BOT_CONF_DEFAULTS, servers: [], channels: [] }
  const problems = parseEachLine(text, (content, line) => {
    // An error never quotes a value, since some values are passwords.
    const [, word, value = ''] = /^([^=]*?)\s*=\s*(.*)$/s.exec(content) ?? []
    if (word === undefined) throw new Refusal('The line has no "=". Write it as key = value.')
    const key = KEY_ALIASES.get(word.toLowerCase()) ?? word.toLowerCase()
    if (!Object.hasOwn(BOT_CONF_DEFAULTS, key) && key !== 'server' && key !== 'channel') {
      const nearest = closest(key.slice(0, 32), [...Object.keys(BOT_CONF_DEFAULTS), 'server', 'channel'])
      throw new Refusal(
        `"${word.slice(0, 32)}" is not a key.${distance(key.slice(0, 32), nearest) <= 2 ? ` Did you mean "${nearest}"?` : ''}`,
      )
    }
    const [pattern, wanted] = VALUE_FORMATS[key] ?? [/\S/, 'a value']
    if (!pattern.test(value)) throw new Refusal(`${key} needs ${wanted}.`)
    if (key === 'channel') conf.channels.push(readChannel(value, line))
    else if (key !== 'server') Object.assign(conf, { [key]: value })
    else {
      const [host = '', port, ...password] = value.split(/\s+/)
      conf.servers.push({ ...parseServer(host, port), password: password.join(' ') || undefined })
    }
  })
  return { conf, problems }
}
