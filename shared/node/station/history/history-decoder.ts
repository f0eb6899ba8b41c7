import type { SignedRecord } from '../../crypto/signed-records'
import type { Codec, Decoded } from '../core/codec'
import type { VisibilityFilter } from '../rules/visibility-filter'

export type HistoryDecoder = (record: SignedRecord) => Promise<Decoded>

/** Decodes a record as history shows it: a line that the channel's rules hide gives undefined. */
export const historyDecoder =
  (codec: Codec, visibility: VisibilityFilter): HistoryDecoder =>
  async (record) => {
    const decoded = await codec.decode(record)
    return typeof decoded !== 'object' || (await visibility.judge(decoded)) === 'shown' ? decoded : undefined
  }
