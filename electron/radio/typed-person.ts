import { isRefusal } from '../../shared/common/model/errors'
import { findByFullName } from '../../shared/common/model/people'
import type { Contact } from '../../shared/common/model/person'
import type { Station } from '../../shared/node/station/station'

/** The app shows full names, so it takes one too, but only once it is sure that nobody has it as a handle. */
export async function findTypedPerson({ people, share }: Station, typed: string): Promise<Contact> {
  try {
    return await people.find(typed)
  } catch (error) {
    if (!isRefusal(error, 'nobody') || share.readProblem !== undefined) throw error
    return findByFullName(typed, await people.readContacts())
  }
}
