import type { Handlers } from '../../shared/common/ipc/contract'
import { onceEach, type Gap } from '../../shared/common/model/gaps'
import type { StationSearch } from '../../shared/node/station/interfaces'
import type { HandlerDependencies } from './dependencies'

const BATCH_LINES = 150
const CONTEXT_LINES = 40

/** A search that has found nothing for this long answers anyway, so that the renderer can show its progress. */
const PROGRESS_MS = 100

/** Reading and searching earlier lines. */
export function historyHandlers({ radio }: HandlerDependencies) {
  let search: ReturnType<StationSearch['find']> | undefined
  const copyIfOffline = () =>
    radio.station.share.readProblem === undefined ? undefined : radio.station.offline?.open()
  const history = () => copyIfOffline() ?? radio.station
  return {
    async history({ channel, before }) {
      const batch = await radio.station.history(channel, BATCH_LINES, before)
      radio.keyPinning?.pin(batch.lines)
      return batch
    },
    copiedHistory: ({ channel, before }) =>
      radio.station.offline?.open().archive.batch(channel, BATCH_LINES, before),
    lastDay: (channel) => radio.station.archive.lastDay(channel),
    topic: (channel) => history().topic(channel),
    line: ({ channel, ref }) => history().search.line(channel, ref),
    async pinRecords(channel) {
      const copy = copyIfOffline()
      return {
        ...(await (copy ?? radio.station).announcements.pinRecords(channel)),
        isFromCopy: copy !== undefined,
      }
    },
    askingLines: ({ channel, since, known }) =>
      radio.station.announcements.askingLines(channel, since, known),
    async lookUpLine({ channel, ref, withConfirmations }) {
      const copy = copyIfOffline()
      const reachMs = withConfirmations ? Infinity : undefined
      const found = await (copy ?? radio.station).search.lookUp(channel, [ref], reachMs)
      return { ...found, isFromCopy: copy !== undefined }
    },
    async around({ channel, ref }) {
      const gaps: Gap[] = []
      const lines = await history().search.around(
        channel,
        ref,
        CONTEXT_LINES,
        onceEach((gap) => gaps.push(gap)),
      )
      return { lines, gaps }
    },

    async startSearch({ channel, ...query }) {
      const copy = copyIfOffline()
      const source = copy ?? radio.station
      const gaps: Gap[] = []
      const channels =
        channel === undefined
          ? [...radio.enabledChannels, ...(await source.archive.privateChannels((gap) => gaps.push(gap)))]
          : [channel]
      search = source.search.find({ ...query, asWords: true, channels })
      return { gaps, isFromCopy: copy !== undefined }
    },
    async moreResults() {
      // A new search may replace `search` during the loop, and its results must not answer this request.
      const [results, askedAt] = [search, performance.now()]
      for (;;) {
        const { value } = (await results?.next()) ?? {}
        if (!value || value.lines.length + value.gaps.length > 0 || performance.now() - askedAt > PROGRESS_MS)
          return value || undefined
      }
    },
  } satisfies Partial<Handlers>
}
