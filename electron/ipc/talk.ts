import { clipboard } from 'electron'
import type { Handlers } from '../../shared/common/ipc/contract'
import type { HistorySearch } from '../../shared/node/station/history/history-search'
import type { Radio } from '../radio/radio'

const CONTEXT_LINES = 40

/** A search that finds nothing for this long answers all the same, so that the page can show how far it is. */
const PROGRESS_MS = 100

export function talkHandlers(radio: Radio) {
  let search: ReturnType<HistorySearch['search']> | undefined
  return {
    say: ({ channel, ...speech }) => radio.say(channel, speech),
    async amend({ channel, change }) {
      await radio.station.amend(channel, change)
    },
    query: ({ channel, text }) => radio.station.query(channel, text),
    setTyping(channel) {
      if (typeof channel === 'number') radio.station.rooms.seats.touch(channel)
      radio.station.setTyping(radio.settings.Typing.value ? channel : undefined)
    },
    contacts: () => radio.station.contacts.survey(),

    history: ({ channel, before }) => radio.history(channel, before),
    topic: (channel) => radio.station.topic(channel),
    line: ({ channel, ref }) => radio.station.finder.line(channel, ref),
    around: ({ channel, ref }) => radio.station.finder.around(channel, ref, CONTEXT_LINES),
    missed: () => radio.missed(),
    markRead: ({ channel, ref }) => radio.reading.markRead(channel, ref),

    async startSearch({ channel, ...query }) {
      const { archive, finder } = radio.station
      const channels =
        channel === undefined ? [...radio.enabledChannels, ...(await archive.privateChannels())] : [channel]
      search = finder.search({ ...query, channels })
    },
    async moreResults() {
      const [asked, askedAt] = [search, performance.now()]
      for (;;) {
        const { value } = (await asked?.next()) ?? {}
        if (!value || value.lines.length > 0 || performance.now() - askedAt > PROGRESS_MS)
          return value || undefined
      }
    },
    copy: (text) => clipboard.writeText(text),
  } satisfies Partial<Handlers>
}
