import type { Handlers } from '../../shared/common/ipc/contract'
import { speechForDice } from '../../shared/node/util/dice'
import { findTypedPerson } from '../radio/typed-person'
import type { HandlerDependencies } from './dependencies'

/** Sending lines, and finding the people to send them to. */
export const messageHandlers = ({ radio, settings }: HandlerDependencies) =>
  ({
    say: ({ channel, ...speech }) => radio.say(channel, speech),
    async amend({ channel, change }) {
      await radio.station.amend(channel, change)
    },
    query: ({ channel, text }) => radio.station.query(channel, text),
    async roll({ channel, dice, isSecret }) {
      await radio.station.say(channel, speechForDice(dice, isSecret))
    },
    setTyping(channel) {
      if (typeof channel === 'number') radio.station.moderation.noteActivity(channel)
      radio.station.presence.setTyping(settings.get('Typing') ? channel : undefined)
    },
    contacts: () => radio.station.people.readContacts(),
    findPerson: (name) => findTypedPerson(radio.station, name),
  }) satisfies Partial<Handlers>
