import pLimit from 'p-limit'
import { hasAtAll, MAX_ALERTED_UNASKED } from '../../shared/common/announcements/at-all'
import { readersOf } from '../../shared/common/announcements/readers'
import { featuresOff, whyOff } from '../../shared/common/config/settings'
import { mentionNamesOf } from '../../shared/common/mentions/names'
import { isPrivate, type Channel } from '../../shared/common/model/channels'
import { Refusal, Unreachable } from '../../shared/common/model/errors'
import type { Speech } from '../../shared/common/model/line'
import { mergeByKey } from '../../shared/common/model/people'
import type { Contact } from '../../shared/common/model/person'
import type { Config } from '../../shared/node/config/load'
import type { Station } from '../../shared/node/station/station'

export interface AnnouncementOptions {
  confirm?: true
  yes?: true
}

export function requireAnnouncements({ settings }: Config): void {
  const problem = whyOff(featuresOff(settings), 'Announcements')
  if (problem !== undefined) throw new Refusal(problem)
}

/** Rejects with an `Unreachable` if the share cannot be read. */
export async function readReaders(station: Station, channel: Channel): Promise<Contact[]> {
  const { me, moderation, people, share } = station
  const [contacts] = await Promise.all([
    people.readContacts(),
    isPrivate(channel) || moderation.load(channel),
  ])
  return readersOf(channel, {
    me: me.sender,
    people: mergeByKey(contacts),
    isDisabled: (sender) => people.isDisabled(sender),
    rules: isPrivate(channel) ? {} : moderation.stateOf(channel),
    now: share.now,
  })
}

function unlessAway(error: unknown): never {
  if (!(error instanceof Unreachable)) throw error
  throw new Refusal(
    `${error.message} So it is not known how many people @all would alert. Add --yes to send it anyway.`,
  )
}

/** Gives a function that says what a line is to carry as an announcement. A script cannot be asked, so --yes answers. */
export function announcementMarker(
  station: Station,
  config: Config,
  channel: Channel,
  { confirm, yes }: AnnouncementOptions,
): (text: string) => Promise<Pick<Speech, 'toAll' | 'asksToConfirm'>> {
  if (confirm) requireAnnouncements(config)
  async function alertsAll(text: string): Promise<boolean> {
    if (!config.settings.Announcements.value || !hasAtAll(text)) return false
    if (yes) return true
    const readers = await readReaders(station, channel).catch(unlessAway)
    if (!hasAtAll(text, mentionNamesOf(readers))) return false
    if (readers.length <= MAX_ALERTED_UNASKED) return true
    throw new Refusal(`@all would alert ${readers.length} people. Add --yes if you mean that.`)
  }
  // The lines take turns, so that one which has to count the readers is not overtaken.
  const inTurn = pLimit(1)
  return (text) => inTurn(async () => ({ toAll: await alertsAll(text), asksToConfirm: confirm }))
}
