import type { Handlers } from '../../shared/common/ipc/contract'
import type { HandlerDependencies } from './dependencies'

/** Keeping track of what the user has read. */
export const readingHandlers = ({ radio }: HandlerDependencies) =>
  ({
    async missed() {
      const { readMarks, readSync } = radio
      const [missed, pcs] = await Promise.all([readMarks.missed(radio.enabledChannels), readSync.start()])
      radio.keyPinning?.pin(missed.lines, radio.station.me)
      return { ...missed, pcs }
    },
    olderMissed: (channel) => radio.readMarks.olderMissed(channel),
    async markRead({ channel, lastId, unread }) {
      const marking = radio.readMarks.markRead(channel, lastId, unread)
      radio.readSync.noteActivity()
      return marking
    },
    markUnread: ({ channel, ref }) => radio.readMarks.markUnread(channel, ref),
  }) satisfies Partial<Handlers>
