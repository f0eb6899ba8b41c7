import { isAnnouncementChange } from '../../../common/model/amendments'
import { isAmendment, isLine, type Decoded } from '../core/codec'

/** Where announcements are off, a record is read as the first release reads it. */
export function withAnnouncementsIf(isOn: boolean, decoded: Decoded): Decoded {
  if (isAmendment(decoded)) return isOn || !isAnnouncementChange(decoded) ? decoded : undefined
  if (!isLine(decoded)) return decoded
  if (!isOn) delete decoded.toAll
  // Everyone would see the confirmation of an aside.
  if (!isOn || decoded.aside) delete decoded.asksToConfirm
  return decoded
}
