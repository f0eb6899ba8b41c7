// The formats of the user list, the ban list (Bobot++'s "shit list") and the aliases.
import { Refusal } from '../../../../shared/common/model/errors'
import type { ListFile, ListFormat } from './list-file'

export const LEVELS = ['none', 'user', 'trusted', 'friend', 'master'] as const
export const [NONE, USER, TRUSTED, FRIEND, MASTER] = [0, 1, 2, 3, 4]

export const PROTECTIONS = ['none', 'no-ban', 'no-kick', 'no-deop'] as const
export const [NO_BAN, NO_KICK, NO_DEOP] = [1, 2, 3]

/** The levels of the ban list. Each level includes the ones below it. */
export const [NO_OP, NO_JOIN, NO_DEBAN] = [1, 2, 3]

const FOREVER = -1
const NO_PASSWORD = '*NONE*'

/** What an entry of the user list and an entry of the ban list have in common. */
export interface MaskEntry {
  mask: string
  channelMask: string
  level: number
  /** In seconds since 1970. */
  expires?: number
}

export interface UserEntry extends MaskEntry {
  protection: number
  isAutoOp: boolean
  password?: string
}

export interface ShitEntry extends MaskEntry {
  reason: string
}

export interface ListFiles {
  users: ListFile<UserEntry>
  shit: ListFile<ShitEntry>
  aliases: ListFile<[name: string, command: string]>
}

export function numberUpTo(most: number, what: string, text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= most) return Number(text)
  throw new Refusal(`The ${what} must be a number from 0 to ${most}.`)
}

const expiryOf = (text = ''): number | undefined => (Number(text) > 0 ? Number(text) : undefined)

/** A mask can contain the colons of an IPv6 address, so the channel field is recognized by its first character. */
function fieldsOf(line: string, usage: string): [mask: string, channelMask: string, ...rest: string[]] {
  const [, mask, channelMask, rest = ''] = /^(\S+?)\s*:\s*([#&*][^\s:]*)\s*:\s*(\d.*)$/.exec(line) ?? []
  if (mask === undefined || channelMask === undefined)
    throw new Refusal(`Write it as ${usage}. The channel starts with # or *.`)
  if (!/^[^!@]+![^!@]+@[^!@]+$|^\*$/.test(mask))
    throw new Refusal('A mask has the form nick!user@host, with * and ? for what may vary.')
  return [mask, channelMask, ...rest.split(':')]
}

export const USER_FORMAT: ListFormat<UserEntry> = {
  read(line) {
    const [mask, channelMask, ...rest] = fieldsOf(line, 'mask:channel:level:protection:auto-op')
    const [level = '', protection = '', autoOp = '', expires = '', ...password] = rest.map((field) =>
      field.trim(),
    )
    if (!/^(-1|\d*)$/.test(expires))
      throw new Refusal(
        'The field after auto-op must be the expiry, or -1 for none. The password comes after that.',
      )
    return {
      mask,
      channelMask,
      level: numberUpTo(MASTER, 'level', level),
      protection: numberUpTo(NO_DEOP, 'protection', protection),
      isAutoOp: numberUpTo(1, 'auto-op', autoOp) === 1,
      expires: expiryOf(expires),
      password: password.join(':').replace(NO_PASSWORD, '') || undefined,
    }
  },
  spell({ mask, channelMask, level, protection, isAutoOp, expires, password }) {
    const more =
      expires === undefined && password === undefined ? [] : [expires ?? FOREVER, password ?? NO_PASSWORD]
    return [mask, channelMask, level, protection, Number(isAutoOp), ...more].join(':')
  },
}

export const SHIT_FORMAT: ListFormat<ShitEntry> = {
  read(line) {
    const [mask, channelMask, level = '', expires = '', ...reason] = fieldsOf(
      line,
      'mask:channel:level:expiry:reason',
    )
    if (!/^\s*(-1|\d*)\s*$/.test(expires))
      throw new Refusal(
        'The field after the level must be the expiry, or -1 for none. The reason comes after that.',
      )
    return {
      mask,
      channelMask,
      level: numberUpTo(NO_DEBAN, 'level', level.trim()),
      expires: expiryOf(expires),
      reason: reason.join(':').trim(),
    }
  },
  spell: ({ mask, channelMask, level, expires = FOREVER, reason }) =>
    [mask, channelMask, level, expires, reason].join(':'),
}

export const ALIAS_FORMAT: ListFormat<[string, string]> = {
  read(line) {
    const [, name, command] = /^(?:alias\s+)?(\S+)\s+(\S+)$/i.exec(line) ?? []
    if (name === undefined || command === undefined)
      throw new Refusal('Write it as alias NEW OLD, where OLD is an existing command.')
    return [name.toLowerCase(), command.toLowerCase()]
  },
  spell: (names) => `alias ${names.join(' ')}`,
}
