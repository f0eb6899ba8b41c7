// Measures a search of a long history beside grep, and the memory that a large attachment needs.
import { randomBytes } from 'node:crypto'
import { appendFileSync, readFileSync } from 'node:fs'
import { on } from '../support/office'
import { childrenOf } from '../support/processes'
import { launch } from './apps'
import { median, ms, report, round, times, wantedRows } from './figures'
import { twoYears } from './history'

/** One more round comes first and is not counted. It warms the system's cache and the profile's local copy. */
const ROUNDS = 7
const PAGE_OF_RESULTS = 20
const TYPING_PAUSE_MS = 200

const grepIn = (office, share) =>
  office.cb('Ann', ['-ri', 'zeppelin', share], { program: ['grep'], env: { LC_ALL: 'C.UTF-8' } })

async function search(office) {
  const share = twoYears()
  const runs = {
    grep: () => grepIn(office, share),
    ours: () => office.cb('Ann', ['history', '--search', 'zeppelin'], on(share)),
    // The first word is in every line, and the others are only in those that grep finds.
    words: () => office.cb('Ann', ['history', '--words', 'number seen "the zeppelin"'], on(share)),
  }
  const [samples, counts] = [{ grep: [], ours: [], words: [] }, new Set()]
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [name, run] of Object.entries(runs)) {
      const started = performance.now()
      counts.add((await run()).stdout.split('\n').length - 1)
      samples[name].push(performance.now() - started)
    }
  }
  if (counts.size !== 1) throw new Error(`They found different numbers of lines: ${[...counts]}`)
  const [grep, ours, words] = Object.values(samples).map((values) => median(values.slice(1)))
  report(
    `Search of 1,000,000 lines for ${[...counts]}`,
    `${ms(ours)}, ${times(ours / grep)} grep -ri (${ms(grep)})`,
    'at most 1.5× with a warm copy',
    ours <= 1.5 * grep,
  )
  report(
    'The same lines by two words and a phrase',
    `${ms(words)}, ${times(words / ours)} the search for one word`,
    'at most 1.2×',
    words <= 1.2 * ours,
  )
  report(
    'The first such search of a profile',
    `${ms(samples.ours[0])}, ${times(samples.ours[0] / grep)} grep -ri`,
  )
}

/** Times a search from the end of the pause in typing until the first page of results is in the list. */
async function timeFirstPage(page) {
  const field = page.getByRole('dialog').getByLabel('Search for')
  await field.fill('')
  await page.getByText('Type words in any order').waitFor()
  await page.evaluate((count) => {
    const list = document.querySelector('.search')
    let typedAt
    window.addEventListener('input', ({ timeStamp }) => (typedAt = timeStamp), { once: true, capture: true })
    window.firstPage = new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (list.querySelectorAll('.words').length < count) return
        observer.disconnect()
        resolve(performance.now() - typedAt)
      })
      observer.observe(list, { childList: true, subtree: true })
    })
  }, PAGE_OF_RESULTS)
  await field.fill('zeppelin')
  const took = (await page.evaluate(() => window.firstPage)) - TYPING_PAUSE_MS
  // The rest of the search would slow the next thing that is timed.
  await page.locator('.search [role=status][aria-busy=false]').waitFor({ timeout: 120_000 })
  return took
}

async function firstPage(office) {
  const share = twoYears()
  const app = launch(office, 'Ann', on(share))
  const samples = { grep: [], ours: [] }
  await app.inPage(async (page) => {
    await page.locator('.speech').first().waitFor()
    await page.getByRole('textbox', { name: 'Transmit' }).fill('/search')
    await page.keyboard.press('Enter')
    for (let round = 0; round <= ROUNDS; round++) {
      samples.ours.push(await timeFirstPage(page))
      const started = performance.now()
      await grepIn(office, share)
      samples.grep.push(performance.now() - started)
    }
  })
  await app.quit()
  const [grep, ours] = Object.values(samples).map((values) => median(values.slice(1)))
  report(
    `The app's first ${PAGE_OF_RESULTS} results in 1,000,000 lines`,
    `${ms(ours)}, ${times(ours / grep)} grep -ri (${ms(grep)}), and ${ms(samples.ours[0])} the first time`,
    'sooner than grep ends',
    ours < grep,
  )
}

/** Gives the peak memory of cb and its helper process together, in megabytes. */
async function peakMemory(office, args) {
  const run = office.start('Ann', args, { env: { CBPASSWORD: 'convoy' } })
  const peaks = new Map()
  const timer = setInterval(() => {
    for (const pid of [run.child.pid, ...childrenOf(run.child.pid, 'share-helper')]) {
      try {
        peaks.set(pid, Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024)
      } catch {
        // The process has just ended.
      }
    }
  }, 30)
  const [status] = await run.ended
  clearInterval(timer)
  if (status !== 0) throw new Error(run.stderr)
  return [...peaks.values()].reduce((sum, peak) => sum + peak, 0)
}

async function attachments(office) {
  const peaks = []
  for (const megabytes of [50, 200]) {
    const name = `${megabytes}.bin`
    for (let n = 0; n < megabytes; n++) appendFileSync(office.path(name), randomBytes(1024 * 1024))
    peaks.push([
      await peakMemory(office, ['say', '--file', name]),
      await peakMemory(office, ['save', name, 'saved']),
    ])
  }
  for (const [at, what] of ['Sending', 'Saving'].entries()) {
    const [small, large] = peaks.map((pair) => pair[at])
    report(
      `${what} a scrambled file of 50 and of 200 MB, peak memory`,
      `${round(small)} and ${round(large)} MB`,
      'within 20%',
      large <= 1.2 * small,
    )
  }
}

const ROWS = { cb: search, app: firstPage, attachments }

export async function measure(office) {
  for (const row of wantedRows(Object.keys(ROWS))) await ROWS[row](office)
}
