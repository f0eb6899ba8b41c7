import { featuresOff, whyOff } from '../../shared/common/config/settings'
import type { Channel } from '../../shared/common/model/channels'
import { Refusal } from '../../shared/common/model/errors'
import type { Speech } from '../../shared/common/model/line'
import type { Config } from '../../shared/node/config/load'
import type { Station } from '../../shared/node/station/station'

export interface AnnouncementOptions {
  confirm?: true
  yes?: true
}

/** Says what a line is to carry as an announcement. The answers come in the order of the calls. */
export type FlagsFor = (text: string) => Promise<Pick<Speech, 'toAll' | 'asksToConfirm'>>

export function requireAnnouncements({ settings }: Config): void {
  const problem = whyOff(featuresOff(settings), 'Announcements')
  if (problem !== undefined) throw new Refusal(problem)
}

export function announcementFlags(
  station: Station,
  config: Config,
  channel: Channel,
  { confirm, yes }: AnnouncementOptions,
): FlagsFor {
  if (confirm) requireAnnouncements(config)
  // Telling @all from code takes the whole parser of markup, which would slow down every `cb say`.
  const isToAll = async (text: string) =>
    config.settings.Announcements.value &&
    /@all/i.test(text) &&
    (await import('./at-all')).alertsAll(station, channel, text, yes)
  let earlier: Promise<unknown> = Promise.resolve()
  return (text) => {
    const flags = earlier.then(async () => ({ toAll: await isToAll(text), asksToConfirm: confirm }))
    // The caller is told of a refusal, which must not stop the later lines.
    earlier = flags.catch(() => undefined)
    return flags
  }
}
