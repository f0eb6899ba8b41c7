// Measures how soon the window draws a line that arrives, and a key that is typed.
import { setTimeout as sleep } from 'node:timers/promises'
import { numbered } from '../support/office'
import { launch } from './apps'
import { FRAME_MS, ms, percentile, report, round } from './figures'

/** Adds `afterPaint()` to the renderer, which gives the time when the frame with the latest changes has been drawn. */
const addStopwatch = (page) =>
  page.evaluate(() => {
    window.afterPaint = () =>
      new Promise((resolve) => {
        const { port1, port2 } = new MessageChannel()
        port1.onmessage = () => resolve(performance.timeOrigin + performance.now())
        requestAnimationFrame(() => port2.postMessage(0))
      })
    window.addEventListener(
      'keydown',
      ({ timeStamp }) => (window.pressedAt = performance.timeOrigin + timeStamp),
      true,
    )
  })

async function enterToPainted(sender, reader) {
  const delays = []
  for (const text of numbered(110, 'Enter')) {
    await sender.keyboard.insertText(text)
    await reader.evaluate((wanted) => {
      const log = document.querySelector('[role=log]')
      window.painted = new Promise((resolve) => {
        const observer = new MutationObserver(() => {
          if (!log.textContent.endsWith(wanted)) return
          observer.disconnect()
          resolve(window.afterPaint())
        })
        observer.observe(log, { childList: true, subtree: true })
      })
    }, text)
    await sleep(150)
    await sender.keyboard.press('Enter')
    delays.push(
      (await reader.evaluate(() => window.painted)) - (await sender.evaluate(() => window.pressedAt)),
    )
  }
  return delays.slice(10)
}

async function typingInAFlood(office, page) {
  const flood = office.start('Flood', ['say'])
  const started = performance.now()
  let sent = 0
  const feeding = setInterval(() => {
    while (sent < (performance.now() - started) / 5)
      flood.child.stdin.write(`An ordinary line of office talk, number ${++sent}\n`)
  }, 5)
  await sleep(10_000)
  await page.evaluate(() => {
    window.keyDelays = []
    window.addEventListener('input', async () => {
      const { pressedAt } = window
      window.keyDelays.push((await window.afterPaint()) - pressedAt)
    })
  })
  await page.keyboard.type('the quick brown fox '.repeat(8), { delay: 90 })
  clearInterval(feeding)
  await page.getByRole('log').getByText(`number ${sent}`).waitFor()
  return page.evaluate(() => window.keyDelays)
}

function reportFrames(what, delays) {
  const [middle, high] = [0.5, 0.95].map((share) => percentile(delays, share))
  report(
    what,
    `95th percentile ${ms(high)} (${round(high / FRAME_MS)} frames), median ${ms(middle)}`,
    '3 frames',
    high <= 3 * FRAME_MS,
  )
}

export async function measure(office) {
  const [ann, bob] = [launch(office, 'Ann'), launch(office, 'Bob')]
  await sleep(5000)
  await bob.inPage(async (reader) => {
    await addStopwatch(reader)
    await ann.inPage(async (sender) => {
      await addStopwatch(sender)
      reportFrames('Enter to painted in another app', await enterToPainted(sender, reader))
    })
    await ann.quit()
    reportFrames('A key while 200 lines a second arrive', await typingInAFlood(office, reader))
  })
  await bob.quit()
}
