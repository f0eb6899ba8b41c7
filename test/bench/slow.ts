// Moves attachments over a slow link in real time, and times lines meanwhile. BENCH_ROWS picks rows.
import { randomBytes } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { crc32, deflateSync } from 'node:zlib'
import { BLOB_NAME } from '../../shared/common/format/share-paths'
import { Office } from '../support/office'
import { slowLink } from '../support/slow-link/link'
import { launch } from './apps'
import { ms, report, round, times, until, wantedRows } from './figures'

const MEGABYTE = 1_000_000
const LATENCY_MS = 50

/** A transfer may take this many times as long as its bytes alone. It is given up at twice that. */
const SLACK = 2
const LINE_MS = 5000

/** A PNG of noise. It is wide and low, so that six are in view at once. */
function picture() {
  const [width, height] = [4000, MEGABYTE / 4000]
  const chunk = (type, data) => {
    const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)])
    bytes.writeUInt32BE(data.length)
    bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4)
    return bytes
  }
  const header = Buffer.from([0, 0, width >> 8, width & 255, 0, 0, 0, height, 8, 0, 0, 0, 0])
  const rows = Array.from({ length: height }, () => randomBytes(1 + width).fill(0, 0, 1))
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', header),
    chunk('IDAT', deflateSync(Buffer.concat(rows))),
    chunk('IEND', Buffer.alloc(0)),
  ])
}

/** Gives how long it takes until `isDone`, or Infinity if that is more than the limit. */
async function timeUntil(isDone, limitMs) {
  const started = performance.now()
  let isLate = false
  await until(async () => (isLate = performance.now() - started > limitMs) || isDone(), Infinity)
  return isLate ? Infinity : performance.now() - started
}

async function timeTransfer(what, megabytes, kbitPerSecond, isDone) {
  const bare = (megabytes * MEGABYTE * 8) / kbitPerSecond
  const took = await timeUntil(isDone, 2 * SLACK * bare)
  const seconds = (value) => `${round(value / 1000)} s`
  report(
    `${what} at ${kbitPerSecond} kbit/s`,
    took < Infinity
      ? `${seconds(took)}, ${times(took / bare)} the bytes alone (${seconds(bare)})`
      : `not done after ${seconds(2 * SLACK * bare)}`,
    `at most ${SLACK}×`,
    took <= SLACK * bare,
  )
}

async function withCb(office, what, args, isRight) {
  const link = slowLink(office, { latencyMs: LATENCY_MS, kbitPerSecond: 450 })
  const run = office.start(what, args, { env: link.env })
  run.child.stdin.end()
  await timeTransfer(`1 MB with cb ${what}`, 1, 450, () => run.child.exitCode === 0 && isRight())
  run.child.kill('SIGKILL')
  await run.ended
}

const isStored = (office, bytes) =>
  office
    .files(join(office.share, 'channels'))
    .some((path) => BLOB_NAME.test(basename(path)) && readFileSync(path).equals(bytes))

async function sayFile(office) {
  const bytes = randomBytes(MEGABYTE)
  await withCb(office, 'say', ['say', '--file', office.write('up.bin', bytes)], () => isStored(office, bytes))
}

async function save(office) {
  const bytes = randomBytes(MEGABYTE)
  await office.cb('Bob', ['say', '--file', office.write('down.bin', bytes)])
  const isRight = () => readFileSync(office.path('saved/down.bin')).equals(bytes)
  await withCb(office, 'save', ['save', 'down.bin', 'saved'], isRight)
}

async function say(page, text) {
  await page.getByRole('textbox', { name: 'Transmit' }).fill(text)
  await page.keyboard.press('Enter')
}

/** Times a line from the app to a colleague on a fast link, and one the other way at the same time. */
async function timeLines(office, page, during) {
  const [listener, sender] = [await office.listen('Bob', []), office.start('Bob', ['say'])]
  const text = randomBytes(8).toString('hex')
  await say(page, `out ${text}`)
  sender.child.stdin.write(`in ${text}\n`)
  const delays = await Promise.all([
    timeUntil(() => listener.stdout.includes(`out ${text}`), 6 * LINE_MS),
    timeUntil(async () => (await page.getByRole('log').textContent()).includes(`in ${text}`), 6 * LINE_MS),
  ])
  const [out, back] = delays.map((delay) => (delay < Infinity ? ms(delay) : `over ${ms(6 * LINE_MS)}`))
  report(
    `A line ${during}`,
    `out ${out}, in ${back}`,
    `within ${ms(LINE_MS)}`,
    Math.max(...delays) <= LINE_MS,
  )
  for (const { child } of [listener, sender]) child.kill()
}

/** Runs `work` in an app that is on the air. `work` gets a function that waits for a transfer to begin. */
async function inTheApp(office, kbitPerSecond, work) {
  const link = slowLink(office)
  const app = launch(office, 'Ann', { env: link.env })
  await app.inPage(async (page) => {
    await page.locator('.roster li[data-presence=on]').first().waitFor()
    link.set({ latencyMs: LATENCY_MS, kbitPerSecond })
    const isMoving = ({ name, path }) => ['read', 'write'].includes(name) && path.includes('/files/')
    await work(page, () => until(() => link.count(0, Infinity, isMoving).calls > 0))
  })
  await app.quit()
}

const picturesShown = (page) =>
  page.evaluate(
    () => [...document.querySelectorAll('[role=log] img')].filter((img) => img.naturalWidth).length,
  )

const receivePictures = (count, kbitPerSecond) => (office) =>
  inTheApp(office, kbitPerSecond, async (page, untilMoving) => {
    const what = `${count} MB of pictures into the app`
    const files = Array.from({ length: count }, (_, n) => office.write(`picture-${n}.png`, picture()))
    await Promise.all(files.map((file) => office.cb('Cy', ['say', '--file', file])))
    await untilMoving()
    await Promise.all([
      timeTransfer(what, count, kbitPerSecond, async () => (await picturesShown(page)) === count),
      timeLines(office, page, `during ${what}`),
    ])
  })

const sendFromApp = (office) =>
  inTheApp(office, 450, async (page, untilMoving) => {
    const bytes = randomBytes(MEGABYTE)
    office.write('up.bin', bytes)
    await say(page, '/attach up.bin')
    await page.locator('.draft-extras li').waitFor()
    await page.keyboard.press('Enter')
    await untilMoving()
    await Promise.all([
      timeTransfer('1 MB out of the app', 1, 450, () => isStored(office, bytes)),
      timeLines(office, page, 'during 1 MB out of the app'),
    ])
  })

const ROWS = {
  pictures: receivePictures(6, 2000),
  say: sayFile,
  save,
  'app-up': sendFromApp,
  'app-down': receivePictures(1, 450),
}

export async function measure() {
  for (const row of wantedRows(Object.keys(ROWS))) {
    // Each row has an office of its own, so that what one leaves unsent does not take the next one's link.
    const office = new Office()
    await ROWS[row](office).finally(() => office.close())
  }
}
