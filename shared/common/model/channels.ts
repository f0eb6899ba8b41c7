import { Refusal } from './errors'

export const LAST_CHANNEL = 19
export const DEFAULT_CHANNEL = 1

/** A private channel is a group, or is named by the fingerprints of its two people, in order, with a dot between. */
export type PrivateChannel = string

/** A group's id is that of the record that created it. */
export type GroupChannel = `group.${string}`

export type Channel = number | PrivateChannel

export const CHANNELS: readonly number[] = Array.from({ length: LAST_CHANNEL }, (_, index) => index + 1)

export const PRIVATE_CHANNEL_NAME = /^(?:[0-9a-f]{32}|group)\.[0-9a-f]{32}$/

export const GROUP_CHANNEL_NAME = /^group\.[0-9a-f]{32}$/

export const isChannelNumber = (value: number): boolean => CHANNELS.includes(value)

export const isPrivate = (channel: Channel): channel is PrivateChannel => typeof channel === 'string'

export const isGroup = (channel: Channel): channel is GroupChannel =>
  isPrivate(channel) && channel.startsWith('group.')

/** Whether it is a private channel of two people. */
export const isPair = (channel: Channel): boolean => isPrivate(channel) && !isGroup(channel)

export const groupChannel = (id: string): GroupChannel => `group.${id}`

export const privateChannel = (one: string, other: string): PrivateChannel => [one, other].sort().join('.')

/** Only for a pair. A group's name does not say who is in it. */
export const isPartyTo = (channel: PrivateChannel, sender: string): boolean =>
  channel.split('.').includes(sender)

/** Whether a record with this signer can belong on the channel. A group's changes are asked later. */
export const maySignOn = (channel: Channel, sender: string): boolean =>
  !isPrivate(channel) || isGroup(channel) || isPartyTo(channel, sender)

/** The fingerprint of the other person in a pair. In a channel of notes to oneself, that is `me`. */
export const peerIn = (channel: PrivateChannel, me: string): string =>
  channel.split('.').find((sender) => sender !== me) ?? me

export const twoDigits = (channel: number): string => String(channel).padStart(2, '0')

/** "07 Payroll", or just "07". */
export const channelTitle = (channel: number, name = ''): string => `${twoDigits(channel)} ${name}`.trim()

/** Turns an object's key back into a channel. A channel's number becomes a string when it is used as a key. */
export const channelOfKey = (key: string): Channel => (PRIVATE_CHANNEL_NAME.test(key) ? key : Number(key))

/** Finds a channel by its number or its name, with or without a # in front. Throws a `Refusal` if there is none. */
export function findChannel(text: string, names: Readonly<Record<number, string>>): number {
  const bare = text.replace(/^#/, '')
  const isCalled = (channel: number) =>
    bare !== '' && [text, bare].some((each) => names[channel]?.toLowerCase() === each.toLowerCase())
  const channel = /^\d+$/.test(bare) ? Number(bare) : CHANNELS.find(isCalled)
  if (channel !== undefined && isChannelNumber(channel)) return channel
  throw new Refusal(
    `There is no channel "${text}". Give a number from 1 to ${LAST_CHANNEL}, or a channel's name.`,
  )
}
