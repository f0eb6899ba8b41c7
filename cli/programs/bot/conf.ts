// bot.conf
import { closest, distance } from 'fastest-levenshtein'
import type { Problem } from '../../../shared/common/config/parse'
import { Refusal } from '../../../shared/common/model/errors'
import { eachLine } from '../../../shared/common/rules/tables'
import { parseServer, type Server } from '../../../shared/node/irc/server'

export interface ChannelConf {
  name: string
  initialModes: string
  keptModes: string
  key?: string
  line: number
}

export const DEFAULTS = {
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

export type Conf = typeof DEFAULTS & { servers: Server[]; channels: ChannelConf[] }

const OTHER_NAMES = new Map(
  Object.entries({
    nick: 'nickname',
    command: 'cmdchar',
    realname: 'ircname',
    initfile: 'aliases',
    autoexecfile: 'autoexec',
  }),
)

const FORMS: Partial<Record<string, [RegExp, string]>> = {
  nickname: [/^\S{1,30}$/u, 'one word of up to 30 characters'],
  username: [/^[^\s@:]+$/, 'one word'],
  cmdchar: [/^[^\s\p{L}\p{N}]$/u, 'one character that is no letter or digit'],
  sasl: [/^\S+\s+\S/, 'an account and its password'],
  pace: [/^(?=.*[1-9])\d*\.?\d+$/, 'a number of lines a second'],
}

function readChannel(value: string, line: number): ChannelConf {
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

export function parseConf(text: string): { conf: Conf; problems: Problem[] } {
  const conf: Conf = { ...DEFAULTS, servers: [], channels: [] }
  const problems = eachLine(text, (content, line) => {
    // No value is quoted in an error, since some are passwords.
    const [, word, value = ''] = /^([^=]*?)\s*=\s*(.*)$/s.exec(content) ?? []
    if (word === undefined) throw new Refusal('It has no "=". Write it as key = value.')
    const key = OTHER_NAMES.get(word.toLowerCase()) ?? word.toLowerCase()
    if (!Object.hasOwn(DEFAULTS, key) && key !== 'server' && key !== 'channel') {
      const nearest = closest(key.slice(0, 32), [...Object.keys(DEFAULTS), 'server', 'channel'])
      throw new Refusal(
        `"${word.slice(0, 32)}" is not a key.${distance(key.slice(0, 32), nearest) <= 2 ? ` Did you mean "${nearest}"?` : ''}`,
      )
    }
    const [form, wanted] = FORMS[key] ?? [/\S/, 'a value']
    if (!form.test(value)) throw new Refusal(`${key} needs ${wanted}.`)
    if (key === 'channel') conf.channels.push(readChannel(value, line))
    else if (key !== 'server') Object.assign(conf, { [key]: value })
    else {
      const [host = '', port, ...password] = value.split(/\s+/)
      conf.servers.push({ ...parseServer(host, port), password: password.join(' ') || undefined })
    }
  })
  return { conf, problems }
}
