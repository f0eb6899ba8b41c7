import { CHANNELS, isPrivate, type Channel } from '../../../shared/common/model/channels'
import type { Line } from '../../../shared/common/model/line'
import { isInUse } from '../../state/activity'
import { displayTitleOf } from '../../state/channel-titles'
import { channelWith } from '../../state/conversations'
import { draftOf, editDraft, joinTexts } from '../../state/drafts'
import { focusTransmitLine } from '../../state/focus'
import { thisWindow, tune } from '../../state/layout'
import { distinctNameOf } from '../../state/names'
import { isEnabled, isOn } from '../../state/station'
import { pickFrom } from '../../ui/picker/Picker'
import { attach } from '../attachments/attach'
import { groupOptions, peopleOptions } from '../people/people-options'
import { requireNoEdit } from './line-actions'

/** The line becomes a draft, so that nothing is sent before the user has seen where it goes. */
async function forwardTo(channel: Channel, line: Line): Promise<void> {
  tune(channel)
  requireNoEdit()
  const place = thisWindow()
  if (line.file) await attach(place, { channel: line.channel, file: line.file })
  const wasSecret = line.scrambled || isPrivate(line.channel) || line.aside !== undefined
  editDraft(place, {
    text: joinTexts(draftOf(place).text, `Forwarded from ${distinctNameOf(line)}:`, line.text),
    ...(wasSecret && { hasSecretLine: true }),
  })
  focusTransmitLine()
}

export function askWhereToForward(line: Line): void {
  const channelOptions = (channels: readonly number[]) =>
    channels.map((channel) => ({
      label: displayTitleOf(channel),
      detail: 'channel',
      run: () => forwardTo(channel, line),
    }))
  const people = peopleOptions((person) => forwardTo(channelWith(person), line))
  const enabled = CHANNELS.filter(isEnabled)
  pickFrom({
    title: 'Forward to',
    placeholder: 'A channel or a person',
    options: [
      ...channelOptions(enabled.filter(isInUse)),
      ...groupOptions((channel) => forwardTo(channel, line)),
      ...people.filter(({ person }) => isOn('Private') && !person.via),
      ...channelOptions(enabled.filter((channel) => !isInUse(channel))),
    ],
  })
}
