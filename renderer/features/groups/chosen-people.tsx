// What the two dialogs that put people in a group have in common.
import { Refusal } from '../../../shared/common/model/errors'
import { GROUP_LIMIT_TEXT, MAX_GROUP_MEMBERS } from '../../../shared/common/model/group'
import type { Contact } from '../../../shared/common/model/person'
import { isolateDirection } from '../../../shared/common/text/text'
import { needsConfirming } from '../../state/conversations'
import { displayNameOf } from '../../state/names'
import { useSavedState } from '../../state/saved-state'
import { isMe } from '../../state/station'
import { acceptKey, KeyQuestion } from '../private/confirm-key'

/** Programs do not read groups, and a relayed person has no key to seal to. */
export const mayJoinGroup = ({ sender, via, isProgram }: Contact): boolean =>
  !isMe(sender) && !via && !isProgram

/** @param members How many people are in the group besides the chosen ones. */
export const sizeProblem = (chosen: readonly Contact[], members: number): string | undefined =>
  chosen.length + members > MAX_GROUP_MEMBERS ? GROUP_LIMIT_TEXT : undefined

export function requireKeysAccepted(chosen: readonly Contact[]): void {
  const person = chosen.find(needsConfirming)
  if (person)
    throw new Refusal(`Accept the key of ${isolateDirection(displayNameOf(person))}, or take them out.`)
}

/** Asks about the first of the people who could be taken for someone else. A dialog of its own would lose the list. */
export function KeyToCheck({ chosen, onAccept }: { chosen: readonly Contact[]; onAccept: () => void }) {
  useSavedState(({ confirmed }) => confirmed)
  const person = chosen.find(needsConfirming)
  if (!person) return null
  return (
    <section className="key-to-check" aria-label="New key">
      <strong>Is this {isolateDirection(displayNameOf(person))}?</strong>
      <KeyQuestion person={person} />
      <button
        type="button"
        className="button"
        onClick={() => {
          acceptKey(person)
          onAccept()
        }}
      >
        Accept this key
      </button>
    </section>
  )
}
