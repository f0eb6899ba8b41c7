import { shortFingerprint } from '../../../shared/common/handles'
import type { Person } from '../../../shared/common/line'
import { isolate } from '../../../shared/common/text'
import { api } from '../../api'
import { askWhomToPage } from '../../dialogs/page'
import { askForHandle } from '../../dialogs/settings'
import { isDisabledUser, isMe, setup, useRadio } from '../../radio/store'
import { notify } from '../../windows/notify'
import type { ActionsIn, Choice } from '../action'

/** Each key once, by the last handle given for it, and with the start of the key to tell namesakes apart. */
function choicesOf(people: readonly Person[], enabled: boolean): Choice[] {
  const latest = new Map(people.map(({ sender, handle }) => [sender, { sender, handle }]))
  return [...latest.values()]
    .sort((a, b) => a.handle.localeCompare(b.handle))
    .map((person) => ({
      label: person.handle,
      detail: shortFingerprint(person.sender),
      async run() {
        await api.enableUser({ person, enabled })
        notify(
          `${isolate(person.handle)} is ${enabled ? 'enabled again' : 'disabled. Users › Enable undoes that'}.`,
        )
      },
    }))
}

export const USERS_ACTIONS: ActionsIn<'users'> = {
  'users.disable': {
    choices() {
      const { people, members } = useRadio.getState()
      return choicesOf(
        [...people, ...members].filter(({ sender }) => !isMe(sender) && !isDisabledUser(sender)),
        false,
      )
    },
    ifNone: 'There is nobody to disable.',
  },
  'users.enable': { choices: () => choicesOf(setup().disabledUsers, true), ifNone: 'Nobody is disabled.' },
  'users.handle': { run: askForHandle },
  'users.page': { run: askWhomToPage },
}
