import { whyNoGroups } from '../../../../shared/common/config/settings'
import { isGroup, type Channel } from '../../../../shared/common/model/channels'
import type { Group } from '../../../../shared/common/model/group'
import { askWhomToAdd } from '../../../features/groups/AddPeople'
import { showMembers } from '../../../features/groups/Members'
import { askForNewChat } from '../../../features/groups/NewChat'
import { askForGroupName, askToLeave } from '../../../features/groups/questions'
import { currentGroups, isGroupMuted, setGroupMuted } from '../../../state/groups'
import { currentChannel } from '../../../state/layout'
import { setup } from '../../../state/station'
import type { ActionsIn } from './action'

/** The actions on one group. They are unavailable unless the channel is a group that the user is in. */
export function actionsOnGroup(channelOf: () => Channel) {
  const find = () => currentGroups().find(({ channel }) => channel === channelOf())
  const action = (run: (group: Group) => unknown) => ({
    unavailable: () =>
      whyNoGroups(setup().off) ?? (find() ? undefined : 'This window does not show a group that you are in.'),
    run() {
      const group = find()
      return group && run(group)
    },
  })
  return {
    'users.group.members': action(({ channel }) => showMembers(channel)),
    'users.group.add': action(askWhomToAdd),
    'users.group.rename': action(askForGroupName),
    'users.group.mute': {
      ...action(({ channel }) => setGroupMuted(channel, !isGroupMuted(channel))),
      checked() {
        const channel = channelOf()
        return isGroup(channel) && isGroupMuted(channel)
      },
    },
    'users.group.leave': action(askToLeave),
  }
}

export const GROUP_ACTIONS: ActionsIn<'users.group'> = {
  'users.group.new': {
    unavailable: () => whyNoGroups(setup().off),
    run: () => askForNewChat({ startsAsGroup: true }),
  },
  ...actionsOnGroup(currentChannel),
}
