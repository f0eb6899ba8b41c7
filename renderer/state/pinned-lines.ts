// The pinned lines of each conversation. They are read when it is first shown, and new records keep them up to date.
import { create } from 'zustand'
import { isPinOrUnpin, pinnedLinesIn, type PinnedLine } from '../../shared/common/announcements/pinned-lines'
import type { Channel } from '../../shared/common/model/channels'
import { messageOf } from '../../shared/common/model/errors'
import { describeGap } from '../../shared/common/model/gaps'
import type { Amendment, UnsentLine } from '../../shared/common/model/line'
import { api } from './api'
import { ownMembershipOf, wasUserIn } from './groups'
import { channelsWithLogs, forEachChannel, logOf, useLogs } from './logs'
import { isDisabledUser, isOn, useStation } from './station'

interface Pinned {
  /** The log's `version`. When the log's lines are thrown away, as after a change of password, so are these. */
  version: number
  records: readonly Amendment[]
  lines: readonly PinnedLine[]
  /** Why some may be missing. It is undefined until they have been read. */
  problems?: readonly string[]
}

const NONE: Pinned = { version: -1, records: [], lines: [] }

const FROM_COPY = 'The shared folder is away, so these are the ones that this PC last saw.'

const usePinnedStore = create<Partial<Record<Channel, Pinned>>>(() => ({}))

export const pinnedIn = (channel: Channel): Pinned => usePinnedStore.getState()[channel] ?? NONE

export const usePinned = (channel: Channel): Pinned => usePinnedStore(() => pinnedIn(channel))

export const isPinned = ({ channel, id }: UnsentLine): boolean =>
  pinnedIn(channel).lines.some(({ line }) => line.id === id)

export const useIsPinned = (line: UnsentLine): boolean => usePinnedStore(() => isPinned(line))

/**
 * In a group, a pin counts only if it was made since the user was last added, because they may have missed the unpin of
 * an earlier one. And it is of no use unless they can read its line.
 */
function isOfMyTime({ channel, kind, time, target }: Amendment): boolean {
  const isFromEarlierTime = ownMembershipOf(channel)?.earlier.some(([, until]) => time <= until) === true
  return kind !== 'pin' || (!isFromEarlierTime && wasUserIn(channel, target.time))
}

function add(channel: Channel, fresh: readonly Amendment[], problems = pinnedIn(channel).problems): void {
  const records = [
    ...new Map([...fresh, ...pinnedIn(channel).records].map((each) => [each.id, each])).values(),
  ]
  const isHeard = ({ sender, author = '' }: Amendment) => !isDisabledUser(sender) && !isDisabledUser(author)
  const lines = pinnedLinesIn(records.filter((record) => isHeard(record) && isOfMyTime(record)))
  usePinnedStore.setState({ [channel]: { version: logOf(channel).version, records, lines, problems } })
}

const channelsWithPins = (): Channel[] => channelsWithLogs().filter((channel) => pinnedIn(channel) !== NONE)

useLogs.subscribe(() => {
  for (const channel of channelsWithPins())
    if (pinnedIn(channel).version !== logOf(channel).version)
      usePinnedStore.setState({ [channel]: undefined })
})

useStation.subscribe((now, before) => {
  if (now.setup !== before.setup || now.groups !== before.groups)
    for (const channel of channelsWithPins()) add(channel, [])
})

export function addPinRecords(amendments: readonly Amendment[]): void {
  forEachChannel(amendments.filter(isPinOrUnpin), (channel, records) => {
    // Reading them again puts them in the local copy, for when the share is away. If that fails, only the copy lacks them.
    if (pinnedIn(channel).problems) api.pinRecords(channel).catch(() => undefined)
    add(channel, records)
  })
}

/** Does nothing if they are all known already. Tells whether the request was answered. */
export async function loadPinned(channel: Channel): Promise<boolean> {
  if (!isOn('Announcements') || pinnedIn(channel).problems?.length === 0) return true
  const { version } = logOf(channel)
  const answer = await api.pinRecords(channel).catch(messageOf)
  if (logOf(channel).version !== version) return true
  if (typeof answer === 'string') add(channel, [], [answer])
  else
    add(channel, answer.records, [...(answer.isFromCopy ? [FROM_COPY] : []), ...answer.gaps.map(describeGap)])
  return typeof answer !== 'string'
}
