// What an office has not set up is left out of the menus. Its slash commands still work, and say what is missing.
import type { CommandId } from '../../shared/common/commands/table'
import { channelStatusOf } from './channel-status'
import { areGroupsOn } from './groups'
import { currentChannel } from './layout'
import { isOn, setup } from './station'

const hasMeetings = (): boolean =>
  setup().leaders.length > 0 || channelStatusOf(currentChannel()).meeting !== undefined

function hasRulesHere(): boolean {
  const { mayClose, mayRename, noises, closing, membership } = channelStatusOf(currentChannel())
  return mayClose || mayRename || noises.length > 0 || closing !== undefined || membership.state === 'naming'
}

/** The commands and menus of each feature that a site can turn off. */
const FEATURES: [() => boolean, CommandId[]][] = [
  [
    () => isOn('Announcements'),
    [
      'channel.pinned',
      'channel.ask',
      'channel.line.pin',
      'channel.line.unpin',
      'channel.line.confirm',
      'channel.line.confirmations',
      'help.announcements',
    ],
  ],
  [areGroupsOn, ['users.group', 'help.groups']],
  [() => isOn('Voice') && isOn('Attachments'), ['file.voice', 'key.talk', 'help.voice']],
]

const isWithin = (id: CommandId, menu: CommandId): boolean => `${id}.`.startsWith(`${menu}.`)

/** Such a command is also left out of the help and of the list of slash commands. */
export const isTurnedOff = (id: CommandId): boolean =>
  FEATURES.some(([isInUse, commands]) => commands.some((menu) => isWithin(id, menu)) && !isInUse())

const CONDITIONS: [CommandId, () => boolean][] = [
  ['meeting', hasMeetings],
  ['help.meetings', hasMeetings],
  ['channel.rules', hasRulesHere],
  ['help.rules', hasRulesHere],
  ['channel.name', () => isOn('Naming')],
  ['channel.new', () => isOn('Naming')],
]

export const isInSight = (id: CommandId): boolean =>
  !isTurnedOff(id) && CONDITIONS.every(([other, isMet]) => !isWithin(id, other) || isMet())
