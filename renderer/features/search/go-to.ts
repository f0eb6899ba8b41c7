import { CHANNELS } from '../../../shared/common/model/channels'
import { keysOf } from '../../../shared/common/commands/command'
import { slashNamesOf } from '../../../shared/common/commands/slash'
import {
  COMMAND_IDS,
  commandOf,
  fullName,
  isAction,
  isInMenu,
  type ActionId,
} from '../../../shared/common/commands/table'
import { displayTitleOf } from '../../state/channel-titles'
import { tune } from '../../state/layout'
import { pickFrom } from '../../ui/picker/Picker'
import { isMac } from '../../ui/platform'
import { groupOptions, peopleOptions } from '../people/people-options'
import { talkTo } from '../../state/conversations'
import { isInSight } from '../../state/command-sight'

export function showGoTo(run: (id: ActionId) => void): void {
  const channels = CHANNELS.map((channel) => ({
    label: displayTitleOf(channel),
    detail: 'channel',
    run: () => tune(channel),
  }))
  const commands = COMMAND_IDS.filter(isAction)
    .filter(isInMenu)
    .filter(isInSight)
    .map((id) => ({
      label: fullName(id),
      detail: keysOf(commandOf(id), isMac)[0],
      keywords: [...slashNamesOf(id).map((name) => `/${name}`), commandOf(id).summary].join(' '),
      run: () => run(id),
    }))
  pickFrom({
    title: 'Go to',
    placeholder: 'A channel, a person or a command',
    options: [...peopleOptions(talkTo), ...groupOptions(tune), ...channels, ...commands],
  })
}
