import { InvalidArgumentError } from 'commander'
import { CHANNELS, isChannel, LAST_CHANNEL } from '../shared/common/channels'
import { channelNames, type Settings } from '../shared/common/config/settings'
import { Refusal } from '../shared/common/errors'

export const CHANNEL_OPTION = '-c, --channel <N>'

export const FILES_ARGUMENT = ['[FILE...]', 'more config files'] as const

export function parseCount(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.')
  return Number(text)
}

/** By its number, or by the name that the config gives it. */
export function findChannel(text: string, settings: Settings): number {
  const names = channelNames(settings)
  const named = CHANNELS.find(
    (channel) => text !== '' && names[channel]?.toLowerCase() === text.toLowerCase(),
  )
  const channel = /^\d+$/.test(text) ? Number(text) : named
  if (channel !== undefined && isChannel(channel)) return channel
  throw new Refusal(
    `There is no channel "${text}". Give a number from 1 to ${LAST_CHANNEL}, or a channel's name.`,
  )
}

export const chosenChannels = (text: string | undefined, settings: Settings): readonly number[] =>
  text === undefined ? CHANNELS : [findChannel(text, settings)]
