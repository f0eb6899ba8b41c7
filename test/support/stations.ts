// Stations inside the test's own process, on real files through the real helper process.
import { join } from 'node:path'
import { test as base } from 'vitest'
import { CHANNELS } from '../../shared/common/model/channels'
import { defaultSettings } from '../../shared/common/config/settings'
import { helperShare } from '../../shared/node/share/helper-share'
import { openStation } from '../../shared/node/station/open-station'
import { TIMING } from '../../shared/node/station/core/timing'
import { Office, ROOT } from './office'

export { writerFor } from './writer'

export const HELPER = join(ROOT, 'out/node/share-helper.cjs')

/** Short timings for tests. The sweep is in effect off, so that only markers bring lines unless a test turns it on. */
const QUICK = { heartbeat: 200, presenceTimeout: 60_000, sweepStep: 3_600_000, retry: 50, cardDelay: 10 }

/** For a test that waits for a lease to run out. Like a real lease, this has to outlast a cached listing. */
export const SHORT_LEASE_MS = 4000 + 2 * Number(process.env.CB_TEST_LISTING_MS ?? 0)

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
  async office({}, use) {
    const office = new Office()
    await use(office)
    await office.close()
  },
})

/** The real share, with some of its operations wrapped. */
export const shareWith = (wrap) => (directory, onChange) => {
  const share = helperShare(HELPER)(directory, onChange)
  return { ...share, ...wrap(share) }
}

export async function stationFor(office, who, options = {}) {
  const {
    onAir = true,
    follow = CHANNELS,
    timing = {},
    directory = office.share,
    handle = who,
    leaders = [],
    tableFolders = [],
    cache = undefined,
    configured = {},
    ...rest
  } = options
  const settings = defaultSettings(directory, handle)
  settings.Directory.source = 'test'
  settings.Refresh.value = options.refresh ?? 0.05
  settings.Leaders.value = leaders.join()
  settings.Cache.value = cache ?? settings.Cache.value
  for (const [keyword, value] of Object.entries(configured)) settings[keyword] = { value, source: 'test' }
  const events = []
  const station = await openStation({
    config: { profile: office.profile(who), settings, tableFolders },
    openShare: helperShare(HELPER),
    version: 'test',
    listener: (event) => events.push(event),
    timing: { ...TIMING, ...QUICK, ...timing },
    ...rest,
  })
  office.cleanUps.push(() => station.close())
  station.join(1)
  if (onAir) await station.share.goOnAir(follow)
  const of = (type) => events.filter((event) => event.type === type)
  const lines = () => of('lines').flatMap((event) => event.lines)
  return {
    station,
    of,
    lines,
    heard: () => lines().map(({ text }) => text),
    roster: () => station.who().map((member) => member.handle),
    async say(text, channel = 1) {
      await station.say(channel, { text, beep: false, color: false })
      await station.share.flush()
    },
  }
}
