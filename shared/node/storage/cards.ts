import { cardPath } from '../../common/format/share-paths'
import { cardSchema } from '../../common/format/records'
import type { Member } from '../../common/network/network'
import { openRecord } from '../crypto/signed-records'
import { ifUnreadable, type Share } from '../share/share'
import { wholeLines } from './message-files'

const MAX_CARD_BYTES = 64 * 1024

export interface Card extends Member {
  id: string
  time: number
  /** The version of CB Radio that wrote the card. */
  app?: string
  callers?: string[]
}

/** Gives undefined if the card is missing, half written or forged. */
export async function readCard(share: Share, station: string): Promise<Card | undefined> {
  const bytes = await share.read(cardPath(station), 0, MAX_CARD_BYTES).catch(ifUnreadable(Buffer.alloc(0)))
  const record = wholeLines(bytes.subarray(0, bytes.indexOf('\n') + 1)).map(({ line }) => openRecord(line))[0]
  const card = cardSchema.safeParse(record?.fields).data
  if (record?.station !== station || !card) return undefined
  return { ...card, id: record.id, time: record.time, sender: record.sender }
}
