import type { Handlers } from '../../shared/common/ipc/contract'
import { rollOf } from '../../shared/node/util/dice'
import type { Radio } from '../radio/radio'

export const ruleHandlers = (radio: Radio) =>
  ({
    rule: ({ channel, act }) => radio.station.rule(channel, act),
    setModes: ({ channel, modes }) => radio.station.setModes(channel, modes),
    closeChannel: (channel) => radio.station.rooms.closeChannel(channel),
    async enterChannel(channel) {
      await radio.station.rooms.enter(channel)
    },
    setChannelName: ({ channel, name }) => radio.station.rooms.seats.setName(channel, name),
    async roll({ channel, dice, isSecret }) {
      await radio.station.say(channel, rollOf(dice, isSecret))
    },
  }) satisfies Partial<Handlers>
