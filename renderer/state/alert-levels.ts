import { isGroup, isPrivate, type Channel } from '../../shared/common/model/channels'
import { itemsIn } from '../../shared/common/config/settings'
import type { UnsentLine } from '../../shared/common/model/line'
import { isGroupMuted } from './groups'
import { isMe, preferences } from './station'

export const ALERT_LEVELS = ['All', 'Mentions', 'None'] as const
type AlertLevel = (typeof ALERT_LEVELS)[number]

export function alertLevelOf(channel: Channel): AlertLevel {
  const { AlertAll, AlertNone } = preferences()
  if (isGroup(channel) && isGroupMuted(channel)) return 'None'
  if (itemsIn(AlertNone).includes(String(channel))) return 'None'
  return isPrivate(channel) || itemsIn(AlertAll).includes(String(channel)) ? 'All' : 'Mentions'
}

/** Gives the values of the two settings after the channel is changed to this level. */
export function withAlertLevel(channel: number, level: AlertLevel): { AlertAll: string; AlertNone: string } {
  const list = (items: string, isIn: boolean) =>
    [...itemsIn(items).filter((item) => item !== String(channel)), ...(isIn ? [channel] : [])].join(', ')
  const { AlertAll, AlertNone } = preferences()
  return { AlertAll: list(AlertAll, level === 'All'), AlertNone: list(AlertNone, level === 'None') }
}

export const mayDisturb = ({ channel, sender }: UnsentLine): boolean =>
  !isMe(sender) && !preferences().DoNotDisturb && alertLevelOf(channel) !== 'None'
