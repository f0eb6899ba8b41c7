// Counts the file calls of everyday actions on a three-year-old share behind a slow link.
// BENCH_ROWS picks rows, as in "say,start". BENCH_LATENCY_MS replaces the 50 ms of a VPN. BENCH_SHOW=chain prints each
// row's longest chain of calls, and BENCH_SHOW=log prints all its calls.
import { TIMING } from '../../shared/node/station/core/timing'
import { agedShare } from '../support/aged-share'
import { together, wrongClock } from '../support/office'
import { describeCalls, slowLink } from '../support/slow-link/link'
import { launch } from './apps'
import { ms, report, until, wantedRows } from './figures'

const LATENCY_MS = Number(process.env.BENCH_LATENCY_MS ?? 50)
const LIMIT_MS = 600_000
const QUIET_MS = 1500

/** The polls and heartbeats, which go on whatever the user does. */
const isRoutine = ({ path }) => path.startsWith('on-air')
const isWork = (call) => !isRoutine(call)

function reportCalls(what, counted, target, isMet) {
  const { calls, inARow, log, failure } = counted
  const took = log.reduce((last, { end }) => (end < Infinity ? Math.max(last, end - log[0].start) : last), 0)
  report(
    what,
    `${calls} calls, ${inARow} in a row, ${ms(took)}${failure ? `, and ${failure}` : ''}`,
    target,
    isMet && !failure,
  )
  if (process.env.BENCH_SHOW) console.log(describeCalls(counted[process.env.BENCH_SHOW]))
}

/** Waits until only routine calls have been made for a while. */
const untilQuiet = (link, from = link.now()) =>
  until(
    () => link.now() - from > QUIET_MS && link.count(link.now() - QUIET_MS, Infinity, isWork).calls === 0,
    LIMIT_MS,
  )

async function countCb({ office, link }, who, args, latencyMs = LATENCY_MS, env = {}) {
  link.set({ latencyMs })
  const from = link.now()
  const { status, stderr } = await office.cb(who, args, { env: together(link.env, env) })
  const failure = status === 0 ? undefined : `status ${status}: ${stderr.split('\n')[0]}`
  if (failure && latencyMs === 0) throw new Error(`cb ${args[0]} gave ${failure}`)
  return { ...link.count(from), failure }
}

async function sayTo(scene) {
  // Someone who is away and has several cards, and to whom the user has not written before.
  const to = (n) => ['say', '--to', scene.aged.stations[scene.aged.sizes.markers + n].handle, 'Hello']
  await countCb(scene, 'Ann', to(0), 0)
  const counted = await countCb(scene, 'Ann', to(1))
  reportCalls('cb say --to', counted, 'at most 40 in a row', counted.inARow <= 40)
  // By this clock the cards were last looked at too long ago for the markers to tell which have changed.
  const later = await countCb(scene, 'Ann', to(2), LATENCY_MS, wrongClock(49))
  reportCalls('  when every card is looked at', later, 'at most 40 in a row', later.inARow <= 40)
}

const SEARCH = ['history', '--search', 'zeppelin']

async function search(scene) {
  await countCb(scene, 'Ann', SEARCH, 0)
  const counted = await countCb(scene, 'Ann', SEARCH)
  reportCalls('Search', counted, 'at most 300 calls', counted.calls <= 300)
}

async function firstSearch(scene) {
  const counted = await countCb(scene, 'Newcomer', SEARCH)
  reportCalls('The first search of a new profile', counted, 'at most 525 in a row', counted.inARow <= 525)
}

/** Waits until the log has these words, and the list of channels has buttons with these labels. */
const untilShown = (page, words, labels = []) =>
  page.waitForFunction(
    ([words, labels]) =>
      document.querySelector('[role=log]')?.textContent.includes(words) &&
      labels.every((label) =>
        [...document.querySelectorAll('nav button')].some(({ ariaLabel }) =>
          new RegExp(label).test(ariaLabel),
        ),
      ),
    [words, labels],
    { timeout: LIMIT_MS, polling: 10 },
  )

/** Clicks a channel, and gives the milliseconds until some of its old lines are shown. */
async function openChannel(page, channel) {
  const clickedAt = performance.now()
  await page.evaluate(
    (name) => document.querySelector(`nav button[aria-label^="${name}"]`).click(),
    `0${channel}`,
  )
  await untilShown(page, `on channel ${channel},`)
  return performance.now() - clickedAt
}

async function send(page, link, text) {
  await page.getByRole('textbox', { name: 'Transmit' }).fill(text)
  // Typing renames the marker too.
  await untilQuiet(link)
  const from = link.now()
  await page.keyboard.press('Enter')
  const announcement = () => {
    const { log } = link.count(from)
    const written = log.find(({ name, path }) => name === 'write' && path.startsWith('channels/'))
    return log.find(({ name, start, end }) => name === 'rename' && start > written?.end && end < Infinity)
  }
  await until(announcement)
  return link.count(from, announcement().start, (call) => isWork(call) || call.name !== 'readdir')
}

async function visitOnce({ office, link }) {
  link.set({ latencyMs: 0 })
  const app = launch(office, 'Ann', { env: link.env })
  await app.inPage(async (page) => {
    await untilShown(page, 'on channel 1,', ['^02', '^Private, User 0, 1 unread'])
    await openChannel(page, 2)
    await untilQuiet(link)
    await openChannel(page, 1)
    await send(page, link, 'Good night')
    await untilQuiet(link)
  })
  await app.quit()
}

async function start({ link, aged }, page, from) {
  await untilShown(page, 'Said meanwhile on 1', [
    '^02.*, 1 unread',
    '^Private, User 0, 1 unread',
    '^Private, User 10, 1 unread',
  ])
  const counted = link.count(from, link.now())
  await untilQuiet(link)
  reportCalls(
    'Start, until the open channel and the unread counts are right',
    counted,
    'at most 40 in a row',
    counted.inARow <= 40,
  )
  const cards = new Set(aged.stations.map(({ id }) => `stations/${id}.json`))
  const opened = link.count(from, Infinity, ({ name, path }) => name === 'open' && cards.has(path)).calls
  report('Unchanged cards opened at the start', opened, 'none', opened === 0)
  reportCalls('Start, until only polls are left', link.count(from, Infinity, isWork))
}

async function open({ link }, page) {
  const from = link.now()
  const shownAfter = await openChannel(page, 2)
  await untilShown(page, 'Said meanwhile on 2')
  // Lines from a local copy do not show that the share has been asked, so count until the calls stop.
  await untilQuiet(link)
  // The card that tells the others of our move is written afterward, and no line waits for it.
  const counted = link.count(from, Infinity, ({ path }) => /^(channels|cb-share)/.test(path))
  report(
    'Opening a channel, until lines are shown',
    ms(shownAfter),
    'at once, taken as 200 ms',
    shownAfter <= 200,
  )
  reportCalls('Opening a channel, until it is current', counted, 'at most 10 in a row', counted.inARow <= 10)
}

async function sending({ link }, page) {
  // The least of three, since the slow catching up in the background can fall into any one of them.
  const tries = []
  for (const text of ['One', 'Two', 'Three']) tries.push(await send(page, link, text))
  const [counted] = tries.sort((a, b) => a.calls - b.calls)
  reportCalls(
    'Sending from a running app',
    counted,
    'at most 12 calls, 8 in a row',
    counted.calls <= 12 && counted.inARow <= 8,
  )
}

async function inTheApp(scene, rows) {
  const { office, link, aged } = scene
  await visitOnce(scene)
  const colleague = aged.stations[10]
  for (const channel of [1, 2]) colleague.say(`Said meanwhile on ${channel}`, channel)
  colleague.sayTo(aged.user, 'Said meanwhile in private')
  colleague.announce()

  link.set({ latencyMs: rows.includes('start') ? LATENCY_MS : 0 })
  const from = link.now()
  const app = launch(office, 'Ann', { env: link.env })
  await app.inPage(async (page) => {
    if (rows.includes('start')) await start(scene, page, from)
    else await untilShown(page, 'Said meanwhile on 1').then(() => untilQuiet(link))
    link.set({ latencyMs: LATENCY_MS })
    if (rows.includes('open')) await open(scene, page)
    if (rows.includes('send')) await sending(scene, page)
  })
  await app.quit()
}

export async function measure(office) {
  const rows = wantedRows(['start', 'open', 'send', 'say', 'search', 'first-search'])
  const scene = { office, link: slowLink(office), aged: await agedShare(office, 'Ann') }
  const beating = setInterval(scene.aged.heartbeat, TIMING.heartbeat)
  office.cleanUps.push(() => clearInterval(beating))
  console.log(`An aged share, at ${LATENCY_MS} ms a call`)
  if (rows.includes('say')) await sayTo(scene)
  if (['start', 'open', 'send'].some((row) => rows.includes(row))) await inTheApp(scene, rows)
  if (rows.includes('search')) await search(scene)
  if (rows.includes('first-search')) await firstSearch(scene)
}
