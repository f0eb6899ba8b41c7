import type { Amendment, Line } from '../../../common/model/line'
import type { SignedRecord } from '../../crypto/signed-records'
import type { Codec, Decoded } from '../core/codec'
import type { VisibilityFilter } from '../rules/visibility-filter'

/** Hears of what the channel's rules hide. If it gives true, that is decoded all the same. */
export type OnHidden = (said: Line | Amendment, isAgainstRules: boolean) => boolean

export type HistoryDecoder = (record: SignedRecord, onHidden?: OnHidden) => Promise<Decoded>

/** Decodes a record as history shows it: a line that the channel's rules hide gives undefined. */
export const historyDecoder =
  (codec: Pick<Codec, 'decode'>, visibility: VisibilityFilter): HistoryDecoder =>
  async (record, onHidden) => {
    const decoded = await codec.decode(record)
    if (typeof decoded !== 'object') return decoded
    const verdict = await visibility.judge(decoded)
    return verdict === 'shown' || onHidden?.(decoded, verdict === 'against the rules') ? decoded : undefined
  }
