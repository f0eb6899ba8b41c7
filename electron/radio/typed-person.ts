import { isRefusal } from '../../shared/common/model/errors'
import { findByFullName, peopleNamed } from '../../shared/common/model/people'
import type { Contact } from '../../shared/common/model/person'
import type { Station } from '../../shared/node/station/station'

/** The app shows full names, so it takes one too, but only once it is sure that nobody has it as a handle. */
export async function findTypedPerson({ people, share }: Station, typed: string): Promise<Contact> {
  try {
    return await people.find(typed)
  } catch (error) {
    if (!isRefusal(error, 'nobody')) throw error
    if (share.readProblem === undefined) return findByFullName(typed, await people.readContacts())
    const remembered = [...people.knownKeys.people]
    if (peopleNamed(typed, remembered).length === 0) throw error
    return findByFullName(typed, remembered)
  }
}
