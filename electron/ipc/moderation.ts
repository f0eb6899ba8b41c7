import type { Handlers } from '../../shared/common/ipc/contract'
import type { HandlerDependencies } from './dependencies'

export const moderationHandlers = ({ radio }: HandlerDependencies) =>
  ({
    rule: ({ channel, act }) => radio.station.rule(channel, act),
    setModes: ({ channel, modes }) => radio.station.setModes(channel, modes),
    closeChannel: (channel) => radio.station.moderation.closeChannel(channel),
    async enterChannel(channel) {
      await radio.station.moderation.enter(channel)
    },
    nameChannel: ({ channel, name }) => radio.station.naming.give(channel, name),
    setChannelName: ({ channel, name }) => radio.station.moderation.setName(channel, name),
  }) satisfies Partial<Handlers>
