import { randomInt } from 'node:crypto'
import { describeRoll, parseDice, roll } from '../../shared/common/dice'
import type { Handlers } from '../../shared/common/ipc'
import type { Radio } from '../radio'

export const ruleHandlers = (radio: Radio) =>
  ({
    rule: ({ channel, act }) => radio.station.rule(channel, act),
    closeChannel: (channel) => radio.station.rooms.closeChannel(channel),
    async enterChannel(channel) {
      await radio.station.rooms.enter(channel)
    },
    setChannelName: ({ channel, name }) => radio.station.rooms.seats.setName(channel, name),
    async roll({ channel, dice, isSecret }) {
      const text = describeRoll(roll(parseDice(dice), randomInt))
      const aside = isSecret ? { scope: 'leader' as const, to: [] } : undefined
      await radio.station.say(channel, { kind: 'roll', text, aside, beep: false, color: false })
    },
  }) satisfies Partial<Handlers>
