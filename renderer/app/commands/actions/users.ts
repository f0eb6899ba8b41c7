import { spellValue } from '../../../../shared/common/config/edit'
import { Refusal } from '../../../../shared/common/model/errors'
import { shortFingerprint } from '../../../../shared/common/model/handles'
import type { Person } from '../../../../shared/common/model/person'
import { isolateDirection } from '../../../../shared/common/text/text'
import { askForNewChat } from '../../../features/groups/NewChat'
import { askWhomToPage, pageAndReport } from '../../../features/people/paging'
import { askToExport, askToImport } from '../../../features/private/identity'
import { askForAway, askForHandle } from '../../../features/settings/prompts'
import { api } from '../../../state/api'
import { talkTo } from '../../../state/conversations'
import { showNote } from '../../../state/feedback'
import { resolvePersonName } from '../../../state/typed-names'
import {
  unavailableIfLocked,
  unavailableIfOff,
  isDisabledUser,
  isMe,
  preferences,
  setup,
  useStation,
} from '../../../state/station'
import type { ActionsIn, Choice } from './action'
import { GROUP_ACTIONS } from './groups'
import { displayNameOf, hasNamesake } from '../../../state/names'

export async function enableUser({ handle, sender }: Person, enabled: boolean): Promise<void> {
  if (isMe(sender)) throw new Refusal('You cannot disable yourself.')
  await api.enableUser({ person: { handle, sender }, enabled })
  showNote(
    `${isolateDirection(displayNameOf({ handle, sender }))} is ${enabled ? 'enabled again' : 'disabled. Users › Enable undoes that'}.`,
  )
}

/** Lists each key once, under its latest name. The start of the key tells apart people with the same name. */
function choicesOf(people: readonly Person[], enabled: boolean): Choice[] {
  const latest = new Map(people.map(({ sender, handle }) => [sender, { sender, handle }]))
  return [...latest.values()]
    .sort((a, b) => displayNameOf(a).localeCompare(displayNameOf(b)))
    .map((person) => ({
      label: displayNameOf(person),
      detail: hasNamesake(person) ? shortFingerprint(person.sender) : undefined,
      run: () => enableUser(person, enabled),
    }))
}

export const USERS_ACTIONS: ActionsIn<'users'> = {
  ...GROUP_ACTIONS,
  'users.disable': {
    choices() {
      const { people, members } = useStation.getState()
      return choicesOf(
        [...people, ...members].filter(({ sender }) => !isMe(sender) && !isDisabledUser(sender)),
        false,
      )
    },
    ifNone: 'There is nobody to disable.',
    async withText(names) {
      for (const name of names.split(','))
        await enableUser(await resolvePersonName(name.trim().replace(/^-/, '')), name.trim().startsWith('-'))
    },
    bare: () =>
      showNote(
        `Disabled: ${
          setup()
            .disabledUsers.map(({ handle }) => isolateDirection(handle))
            .join(', ') || 'nobody'
        }.`,
      ),
  },
  'users.enable': { choices: () => choicesOf(setup().disabledUsers, true), ifNone: 'Nobody is disabled.' },
  'users.handle': {
    unavailable: unavailableIfLocked('Handle'),
    run: askForHandle,
    withText: (handle) => api.setHandle(handle),
  },
  'users.page': { run: askWhomToPage, withText: pageAndReport },
  'users.message': {
    unavailable: unavailableIfOff('Private'),
    run: () => askForNewChat(),
    withText: async (name) => talkTo(await resolvePersonName(name)),
  },
  'users.away': {
    run: askForAway,
    withText: (message) => api.setAway(message),
    bare: () => api.setAway(undefined),
  },
  'users.quiet': {
    checked: () => preferences().DoNotDisturb,
    run: () => api.setPreferences({ DoNotDisturb: spellValue(!preferences().DoNotDisturb) }),
  },
  'users.identity.export': { run: askToExport },
  'users.identity.import': { run: askToImport },
}
