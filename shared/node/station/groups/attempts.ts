import type { OnGap } from '../../../common/model/gaps'
import { orFileProblem, type MessageSource } from '../../storage/message-files'
import type { Attempt } from './group-log'

/** Passes the problem of one folder to `onGap`. If the share itself fails, the attempt rejects with an `Unreachable`. */
export const reportingGaps =
  (source: Pick<MessageSource, 'health'>, onGap: OnGap): Attempt =>
  async ({ path }, read) => {
    const outcome = await orFileProblem(
      source,
      read().then((value) => ({ value })),
    )
    if (typeof outcome !== 'string') return outcome.value
    onGap({ path: path.join('/'), cause: outcome })
    return undefined
  }
