// Measures how long the app takes to start, beside a bare Electron window.
import { setTimeout as sleep } from 'node:timers/promises'
import { BARE_APP, launch } from './apps'
import { median, ms, report, times } from './figures'
import { twoYears } from './history'

const ROUNDS = 7

/** Times the first paint. In both apps it already has the focused text box, so that is when a user can type. */
async function timeStart(office, who, options) {
  const app = launch(office, who, options)
  // Attaching sooner would slow the start that is being timed.
  await sleep(2500)
  const { paintedAt, canType, rows } = await app.inPage(async (page) => {
    await page.waitForFunction(() => performance.getEntriesByName('first-contentful-paint').length > 0)
    return page.evaluate(() => ({
      paintedAt: performance.timeOrigin + performance.getEntriesByName('first-contentful-paint')[0].startTime,
      canType: document.activeElement.tagName === 'TEXTAREA',
      rows: document.querySelectorAll('.speech').length,
    }))
  })
  await app.quit()
  if (!canType || rows > 0 !== (who === 'Old')) throw new Error(`${who} did not start as it should.`)
  return paintedAt - app.startedAt
}

export async function measure(office) {
  const kinds = { Bare: { folder: BARE_APP }, New: {}, Old: { env: { CBDIRECTORY: twoYears() } } }
  const samples = { Bare: [], New: [], Old: [] }
  // The three kinds take turns, so that they meet the same load. The first round makes the profiles, and is not
  // counted.
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [who, options] of Object.entries(kinds))
      samples[who].push(await timeStart(office, who, options))
  }
  const [bare, fresh, old] = Object.values(samples).map((values) => median(values.slice(1)))
  report(
    'Start until one can type',
    `${ms(fresh)}, ${times(fresh / bare)} a bare window (${ms(bare)})`,
    'at most 1.35×',
    fresh <= 1.35 * bare,
  )
  report(
    'Start with 1,000,000 lines',
    `${ms(old)}, ${times(old / fresh)} a start with none`,
    'at most 1.2×',
    old <= 1.2 * fresh,
  )
}
