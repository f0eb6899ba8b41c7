import { hasAtAll } from '../../shared/common/announcements/at-all'
import { readersOf } from '../../shared/common/announcements/readers'
import { mentionNamesOf } from '../../shared/common/mentions/names'
import type { Channel } from '../../shared/common/model/channels'
import { Refusal, Unreachable } from '../../shared/common/model/errors'
import { MAX_ALERTED_UNASKED } from '../../shared/common/model/limits'
import type { Station } from '../../shared/node/station/station'
import { readOffice } from './readers'

function refuseIfAway(error: unknown): never {
  if (!(error instanceof Unreachable)) throw error
  throw new Refusal(
    `${error.message} So it is not known how many people @all would alert. Add --yes to send it anyway.`,
  )
}

/** Whether a text is to alert everyone. A script cannot be asked, so this refuses where the app would ask. */
export async function alertsAll(
  station: Station,
  channel: Channel,
  text: string,
  isMeant = false,
): Promise<boolean> {
  if (!hasAtAll(text)) return false
  if (isMeant) return true
  const readers = readersOf(channel, await readOffice(station, channel).catch(refuseIfAway))
  if (!hasAtAll(text, mentionNamesOf(readers))) return false
  if (readers.length <= MAX_ALERTED_UNASKED) return true
  throw new Refusal(`@all would alert ${readers.length} people. Add --yes if you mean that.`)
}
