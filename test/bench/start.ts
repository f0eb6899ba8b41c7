import { mkdirSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { DAY_MS } from '../../shared/common/format/layout'
import { writerFor } from '../support/writer'
import { BARE_APP, launch } from './apps'
import { median, ms, report, times } from './figures'

const [LINES, DAYS, PEOPLE] = [1_000_000, 730, 10]
const ROUNDS = 7

function writeHistory(share) {
  const writers = Array.from({ length: PEOPLE }, (_, n) =>
    writerFor({ share }, `User ${n}`, String(n).repeat(16)),
  )
  const perFile = Math.ceil(LINES / DAYS / PEOPLE)
  for (let day = DAYS; day >= 0; day--) {
    const time = Date.now() - day * DAY_MS
    for (const [n, writer] of writers.entries()) {
      const channel = 1 + (n % 5)
      const records = Array.from({ length: perFile }, (_, at) =>
        writer.record(`An ordinary line of office talk, number ${at}`, { time, channel }),
      )
      writer.append(records.join(''), writer.fileFor(time, channel))
    }
  }
}

/** Both pages have their text box, focused, in the first thing that they paint. */
async function timeStart(office, who, options) {
  const app = launch(office, who, options)
  await sleep(2500)
  const { paintedAt, canType, rows } = await app.inPage((page) =>
    page.evaluate(() => ({
      paintedAt: performance.timeOrigin + performance.getEntriesByName('first-contentful-paint')[0].startTime,
      canType: document.activeElement.tagName === 'TEXTAREA',
      rows: document.querySelectorAll('.speech').length,
    })),
  )
  await app.quit()
  if (!canType || rows > 0 !== (who === 'Old')) throw new Error(`${who} did not start as it should.`)
  return paintedAt - app.startedAt
}

export async function measure(office) {
  mkdirSync(office.path('old'))
  writeHistory(office.path('old'))
  const kinds = { Bare: { folder: BARE_APP }, New: {}, Old: { env: { CBDIRECTORY: office.path('old') } } }
  const samples = { Bare: [], New: [], Old: [] }
  // In turn, so that each meets the same machine. The first round makes the profiles.
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [who, options] of Object.entries(kinds))
      samples[who].push(await timeStart(office, who, options))
  }
  const [bare, fresh, old] = Object.values(samples).map((values) => median(values.slice(1)))
  report(
    'Start until one can type',
    `${ms(fresh)}, ${times(fresh / bare)} a bare window (${ms(bare)})`,
    'at most 1.5×',
    fresh <= 1.5 * bare,
  )
  report(
    'Start with 1,000,000 lines',
    `${ms(old)}, ${times(old / fresh)} a start with none`,
    'at most 1.2×',
    old <= 1.2 * fresh,
  )
}
