import { channelSchema } from '../../../common/format/records'
import { isGroup } from '../../../common/model/channels'
import type { OnHidden } from '../../../common/model/gaps'
import type { SignedRecord } from '../../crypto/signed-records'
import { isLine, type Codec, type Decoded } from '../core/codec'
import type { LineEncryptions } from '../inbox/line-encryptions'
import type { VisibilityFilter } from '../rules/visibility-filter'

export type HistoryDecoder = (record: SignedRecord, onHidden?: OnHidden) => Promise<Decoded>

/** Decodes a record as history shows it: a line that is hidden gives undefined. */
export const historyDecoder =
  (encryptions: LineEncryptions, codec: Codec, visibility: VisibilityFilter): HistoryDecoder =>
  async (record, onHidden) => {
    const decoded = await encryptions.decode(record)
    if (decoded === undefined && onHidden) {
      const ofAnyone = await codec.decode(record, { withDisabled: true })
      if (isLine(ofAnyone)) onHidden(ofAnyone.channel, 'user')
      if (!ofAnyone && (record.fields.kind === 'aside' || record.fields.kind === 'sealed'))
        onHidden(channelSchema.parse(record.fields.channel), 'seal')
      return ofAnyone === 'unreadable' ? ofAnyone : undefined
    }
    if (typeof decoded !== 'object' || (await visibility.judge(decoded)) === 'shown') return decoded
    // What an outsider writes into a group's folder is no part of the group.
    if (isLine(decoded) && !isGroup(decoded.channel)) onHidden?.(decoded.channel, 'rules')
    return undefined
  }
