import { channelKeyword } from '../../../shared/common/config/settings'
import { CHANNELS, twoDigits } from '../../../shared/common/model/channels'
import { Refusal } from '../../../shared/common/model/errors'
import type { GivenName } from '../../../shared/common/network/network'
import { isolateDirection } from '../../../shared/common/text/text'
import { findChannelsInUse, isInUse } from '../../state/activity'
import { api } from '../../state/api'
import { channelNameOf } from '../../state/channel-titles'
import { tune } from '../../state/layout'
import { addNote } from '../../state/logs'
import { displayNameOf } from '../../state/names'
import { isEnabled, setup, unavailableIfOff, useStation } from '../../state/station'
import { ask } from '../../ui/dialog/Prompt'

export function whyNotRename(channel: number): string | undefined {
  if (!setup().channelNames[channel]) return unavailableIfOff('Naming')()
  return `This channel has its name from a config file. Only ${channelKeyword(channel)}= in that file changes it.`
}

/** A lone dash stands for no name. */
const nameMeantBy = (typed: string): string => typed.trim().replace(/^-$/, '')

export const renameChannel = (channel: number, name: string): Promise<void> =>
  api.nameChannel({ channel, name: nameMeantBy(name) })

export function askToRename(channel: number): void {
  const by = useStation.getState().givenNames[channel]?.by
  const about = by
    ? ` ${isolateDirection(displayNameOf(by))} gave this one. Leave it empty to take it away.`
    : ''
  ask({
    title: `Rename channel ${twoDigits(channel)}`,
    topic: 'help.channels',
    explanation: `Everyone in the office sees the name, even on a scrambled channel.${about}`,
    label: 'Name',
    initial: channelNameOf(channel),
    verb: 'Rename',
    submit: (name) => renameChannel(channel, name),
  })
}

function firstUnusedChannel(): number {
  const { access } = useStation.getState()
  const unused = CHANNELS.find(
    (each) => !isInUse(each) && isEnabled(each) && (access[each] ?? 'open') === 'open',
  )
  if (unused === undefined)
    throw new Refusal('All 19 channels are in use. Right-click one of them to rename it.')
  return unused
}

export function askForNewChannel(): void {
  firstUnusedChannel()
  ask({
    title: 'New channel',
    topic: 'help.channels',
    explanation:
      'This gives a name to the first of the 19 channels that is unused. Everyone in the office sees it.',
    label: 'Name',
    verb: 'Create',
    async submit(name) {
      if (nameMeantBy(name) === '') throw new Refusal('Type a name for the channel.')
      // A colleague may have taken one while the dialog was open.
      await findChannelsInUse()
      const channel = firstUnusedChannel()
      await api.nameChannel({ channel, name })
      tune(channel)
    },
  })
}

/** Takes in the office's names, and tells in a channel that was renamed who did it. */
export function receiveNames(givenNames: Partial<Record<number, GivenName>>): void {
  const before = useStation.getState().givenNames
  useStation.setState({ givenNames })
  for (const channel of CHANNELS) {
    const [was, is] = [before[channel], givenNames[channel]]
    if (!was || !is || was.name === is.name) continue
    const [who, former] = [displayNameOf(is.by), was.name].map(isolateDirection)
    addNote(channel, {
      tone: 'quiet',
      text: `${who} renamed this channel. It was called ${former}.`,
      about: is.by.sender,
    })
  }
}
