import { CARD_NAME, cardPath, CARDS_FOLDER } from '../../common/format/share-paths'
import { cardSchema } from '../../common/format/records'
import type { FileProblem } from '../../common/model/gaps'
import { toHandle } from '../../common/model/handles'
import type { Member } from '../../common/network/network'
import { openRecord, type SignedRecord } from '../crypto/signed-records'
import { asFileProblem, type Share } from '../share/share'
import { parseJson } from '../util/local-files'
import { wholeLines } from './message-files'

const MAX_CARD_BYTES = 64 * 1024

const HANDLE_FIELD = /"handle":("(?:[^"\\]|\\.){1,256}")/

export interface Card extends Member {
  id: string
  time: number
  /** The version of CB Radio that wrote the card. */
  app?: string
  callers?: string[]
  /** The key is that of a bot, a door or a link. */
  isService?: boolean
}

/**
 * A card, or why there is none. It is "invalid" if it is empty, half written or forged. `claimedHandle` is not
 * verified, so it can only be a reason for doubt.
 */
export type CardReading =
  { card: Card } | { card?: undefined; problem: FileProblem | 'invalid'; claimedHandle?: string }

/** Gives the stations that have a file named like a card. */
export async function listCardStations(share: Share, fileName = CARD_NAME): Promise<string[]> {
  const { files } = await share.list([CARDS_FOLDER], fileName)
  return files.map((name) => name.replace('.json', ''))
}

const readBytes = (share: Share, station: string): Promise<Buffer | FileProblem> =>
  share.read(cardPath(station), 0, MAX_CARD_BYTES).catch(asFileProblem)

/** The record on the first line, if it is validly signed and stamped by that station. */
function signedRecordIn(bytes: Buffer, station: string): SignedRecord | undefined {
  const record = wholeLines(bytes.subarray(0, bytes.indexOf('\n') + 1)).map(({ line }) => openRecord(line))[0]
  return record?.station === station ? record : undefined
}

/** Gives undefined if there is no signed card that we can read. That proves nothing about whose the station is. */
export async function signedCardOf(share: Share, station: string): Promise<SignedRecord | undefined> {
  const bytes = await readBytes(share, station)
  return typeof bytes === 'string' ? undefined : signedRecordIn(bytes, station)
}

/** Rejects only if the share itself fails. */
export async function readCard(share: Share, station: string): Promise<CardReading> {
  const bytes = await readBytes(share, station)
  if (typeof bytes === 'string') return { problem: bytes }
  const record = signedRecordIn(bytes, station)
  const card = cardSchema.safeParse(record?.fields).data
  if (record && card) return { card: { ...card, id: record.id, time: record.time, sender: record.sender } }
  const claimed = parseJson(HANDLE_FIELD.exec(bytes.toString())?.[1] ?? '')
  return { problem: 'invalid', claimedHandle: typeof claimed === 'string' ? toHandle(claimed) : undefined }
}
