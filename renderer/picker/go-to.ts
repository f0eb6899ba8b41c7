import { CHANNELS } from '../../shared/common/model/channels'
import { keysOf } from '../../shared/common/commands/command'
import { slashNamesOf } from '../../shared/common/commands/slash'
import {
  COMMAND_IDS,
  commandOf,
  fullName,
  isAction,
  isInMenu,
  type ActionId,
} from '../../shared/common/commands/table'
import { comparableHandle, shortFingerprint } from '../../shared/common/model/handles'
import type { Contact } from '../../shared/common/model/line'
import { isMac } from '../api'
import { talkTo } from '../private/conversations'
import { describePresence, everyone } from '../radio/people'
import { isMe } from '../radio/store'
import { titleOf } from '../radio/titles'
import { tune } from '../windows/store'
import type { Option } from './options'
import { pickFrom } from './Picker'

export function peopleOptions(people: readonly Contact[] = everyone()): Option[] {
  const handles = people.map(({ handle }) => comparableHandle(handle))
  const isShared = (handle = '') => handles.indexOf(handle) !== handles.lastIndexOf(handle)
  return people.map((person, at) => ({
    label: isShared(handles[at]) ? `${person.handle} ${shortFingerprint(person.sender)}` : person.handle,
    detail: isMe(person.sender) ? 'notes to yourself' : describePresence(person),
    run: () => talkTo(person),
  }))
}

export function showGoTo(run: (id: ActionId) => void): void {
  const channels = CHANNELS.map((channel) => ({
    label: titleOf(channel),
    detail: 'channel',
    run: () => tune(channel),
  }))
  const commands = COMMAND_IDS.filter(isAction)
    .filter(isInMenu)
    .map((id) => ({
      label: fullName(id),
      detail: keysOf(commandOf(id), isMac)[0],
      keywords: slashNamesOf(id)
        .map((name) => `/${name}`)
        .join(' '),
      run: () => run(id),
    }))
  pickFrom({
    title: 'Go to',
    placeholder: 'A channel, a person or a command',
    options: [...peopleOptions(), ...channels, ...commands],
  })
}
