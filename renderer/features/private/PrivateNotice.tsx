import { isGroup, type PrivateChannel } from '../../../shared/common/model/channels'
import { isolateDirection } from '../../../shared/common/text/text'
import { closeConversation, unconfirmedIn } from '../../state/conversations'
import { isOutOf } from '../../state/groups'
import { displayNameOf } from '../../state/names'
import { useSavedState } from '../../state/saved-state'
import { useStation } from '../../state/station'
import { Notice } from '../../ui/Notice'
import { TextButton } from '../../ui/TextButton'
import { askToConfirmKey } from './confirm-key'

/** Warns that someone in the chat could be taken for someone else, or that the user is out of the group. */
export function PrivateNotice({ channel }: { channel: PrivateChannel }) {
  useSavedState(({ confirmed }) => confirmed)
  useStation(() => unconfirmedIn(channel)?.sender)
  const isOut = useStation(() => isOutOf(channel))
  const person = unconfirmedIn(channel)
  return (
    <div data-help={isGroup(channel) ? 'help.groups' : 'help.private'}>
      {isOut && (
        <Notice text="You are not in this group any more. You can read what was said until then.">
          <TextButton label="Close chat" run={() => closeConversation(channel)} />
        </Notice>
      )}
      {person && (
        <Notice
          text={
            isGroup(channel)
              ? `${isolateDirection(displayNameOf(person))} is in this group, and another key has had that name or handle too.`
              : 'Another key has had this name or handle too.'
          }
          isUrgent
        >
          <TextButton label="Check the key…" run={() => askToConfirmKey(person)} />
        </Notice>
      )}
    </div>
  )
}
