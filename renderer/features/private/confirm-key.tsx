import type { Person } from '../../../shared/common/model/person'
import { isolateDirection } from '../../../shared/common/text/text'
import { displayNameOf } from '../../state/names'
import { saveState, useSavedState } from '../../state/saved-state'
import { confirm } from '../../ui/dialog/Confirm'

export const acceptKey = ({ sender }: Person): void =>
  saveState({ confirmed: [...useSavedState.getState().confirmed, sender] })

export const KeyQuestion = ({ person }: { person: Person }) => (
  <>
    <p>
      Another key has had this name or handle too. This may be a new PC, or someone else. Ask them to open
      Help › About, and compare their key with this one.
    </p>
    <dl>
      <dt>Key</dt>
      <dd className="fingerprint">{person.sender}</dd>
    </dl>
  </>
)

export function askToConfirmKey(person: Person): void {
  confirm({
    title: `Is this ${isolateDirection(displayNameOf(person))}?`,
    topic: 'help.private',
    content: <KeyQuestion person={person} />,
    verb: 'Accept this key',
    run: () => acceptKey(person),
  })
}
