// The lines of bot.users, of the ban list and of the aliases.
import { Refusal } from '../../../shared/common/model/errors'
import type { ListFile, ListForm } from './list-file'

export const LEVELS = ['none', 'user', 'trusted', 'friend', 'master'] as const
export const [NONE, USER, TRUSTED, FRIEND, MASTER] = [0, 1, 2, 3, 4]

export const PROTECTIONS = ['none', 'no-ban', 'no-kick', 'no-deop'] as const
export const [NO_BAN, NO_KICK, NO_DEOP] = [1, 2, 3]

/** What the levels of the ban list add, one to another. */
export const [NO_OP, NO_JOIN, NO_DEBAN] = [1, 2, 3]

const FOREVER = -1
const NO_PASSWORD = '*NONE*'

export interface Listed {
  mask: string
  channelMask: string
  level: number
  /** In seconds since 1970. */
  expires?: number
}

export interface UserEntry extends Listed {
  protection: number
  isAutoOp: boolean
  password?: string
}

export interface ShitEntry extends Listed {
  reason: string
}

export interface Lists {
  users: ListFile<UserEntry>
  shit: ListFile<ShitEntry>
  aliases: ListFile<[name: string, command: string]>
}

export function numberUpTo(most: number, what: string, text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= most) return Number(text)
  throw new Refusal(`The ${what} must be a number from 0 to ${most}.`)
}

const expiryOf = (text = ''): number | undefined => (Number(text) > 0 ? Number(text) : undefined)

/** A mask can have an IPv6 address in it, so the channel is known by how it starts. */
function fieldsOf(line: string, form: string): [mask: string, channelMask: string, ...rest: string[]] {
  const [, mask, channelMask, rest = ''] = /^(\S+?)\s*:\s*([#&*][^\s:]*)\s*:\s*(\d.*)$/.exec(line) ?? []
  if (mask === undefined || channelMask === undefined)
    throw new Refusal(`Write it as ${form}. The channel starts with # or *.`)
  if (!/^[^!@]+![^!@]+@[^!@]+$|^\*$/.test(mask))
    throw new Refusal('A mask has the form nick!user@host, with * and ? for what may vary.')
  return [mask, channelMask, ...rest.split(':')]
}

export const USER_FORM: ListForm<UserEntry> = {
  read(line) {
    const [mask, channelMask, ...rest] = fieldsOf(line, 'mask:channel:level:protection:auto-op')
    const [level = '', protection = '', autoOp = '', expires = '', ...password] = rest.map((field) =>
      field.trim(),
    )
    if (!/^(-1|\d*)$/.test(expires))
      throw new Refusal('After auto-op comes the expiry, or -1, and only then the password.')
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

export const SHIT_FORM: ListForm<ShitEntry> = {
  read(line) {
    const [mask, channelMask, level = '', expires = '', ...reason] = fieldsOf(
      line,
      'mask:channel:level:expiry:reason',
    )
    if (!/^\s*(-1|\d*)\s*$/.test(expires))
      throw new Refusal('After the level comes the expiry, or -1, and only then the reason.')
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

export const ALIAS_FORM: ListForm<[string, string]> = {
  read(line) {
    const [, name, command] = /^(?:alias\s+)?(\S+)\s+(\S+)$/i.exec(line) ?? []
    if (name === undefined || command === undefined)
      throw new Refusal('Write it as the new name and then the old one.')
    return [name.toLowerCase(), command.toLowerCase()]
  },
  spell: (names) => `alias ${names.join(' ')}`,
}
