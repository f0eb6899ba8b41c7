import type { Handlers } from '../../shared/common/ipc/contract'
import type { StationSearch } from '../../shared/node/station/interfaces'
import type { HandlerDependencies } from './dependencies'

/** The files of one conversation. They are found by a search, which knows what is deleted, hidden or unreadable. */
export function fileListHandlers({ radio }: HandlerDependencies) {
  let listing: ReturnType<StationSearch['find']> | undefined
  return {
    listFiles(channel) {
      const { station } = radio
      const copy = station.share.readProblem === undefined ? undefined : station.offline?.open()
      listing = (copy ?? station).search.find({ text: '', withFile: true, channels: [channel] })
      return { isFromCopy: copy !== undefined }
    },
    async moreFiles() {
      const { value } = (await listing?.next()) ?? {}
      return value || undefined
    },
  } satisfies Partial<Handlers>
}
