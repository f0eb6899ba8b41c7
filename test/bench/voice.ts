// Measures how soon a voice clip is heard in another app, and what an app that has used sound costs when idle again.
import { loadavg } from 'node:os'
import { setTimeout as sleep } from 'node:timers/promises'
import { FAKE_MICROPHONE, soundEvents, speak, watchSound } from '../support/voice'
import { BARE_APP, launch } from './apps'
import { median, ms, report, round, until } from './figures'
import { idle, reportIdle } from './idle'

const CLIPS = 20
const TARGET_MS = 500

/** A station polls faster for a while after a line, and then V8 collects its garbage. */
const SETTLE_MS = 60_000

const addStopwatch = (page) =>
  page.evaluate(() => {
    window.times = {}
    for (const type of ['keydown', 'keyup'])
      window.addEventListener(
        type,
        ({ timeStamp }) => (window.times[type] = performance.timeOrigin + timeStamp),
        true,
      )
    const { start } = MediaRecorder.prototype
    MediaRecorder.prototype.start = function () {
      start.call(this)
      window.times.recording = performance.timeOrigin + performance.now()
    }
  })

async function timeClip(sender, listener, talk) {
  const before = (await soundEvents(listener)).length
  await sender.keyboard.down('F8')
  await talk()
  await sender.keyboard.up('F8')
  // Asking the pages sooner would slow what is being timed.
  await sleep(1000)
  await until(async () => (await soundEvents(listener)).length > before)
  const playing = (await soundEvents(listener))[before]
  const { keydown, recording, keyup } = await sender.evaluate(() => window.times)
  await listener.keyboard.press('Escape')
  return { opening: recording - keydown, delay: playing.at - keyup }
}

async function timeClips(sender, listener) {
  await Promise.all([addStopwatch(sender), watchSound(listener)])
  const samples = []
  for (let count = 0; count < CLIPS; count++)
    samples.push(await timeClip(sender, listener, () => speak(sender)))
  const [delays, openings] = [samples.map(({ delay }) => delay), samples.map(({ opening }) => opening)]
  const worst = Math.max(...delays)
  report(
    'Letting go to playing in another app',
    `worst of ${CLIPS} ${ms(worst)}, median ${ms(median(delays))}, the first ${ms(delays[0])}`,
    `at most ${TARGET_MS} ms`,
    worst <= TARGET_MS,
  )
  const { delay } = await timeClip(sender, listener, () =>
    sender.getByText('3 s left', { exact: true }).waitFor({ timeout: 150_000 }),
  )
  report('  a clip of nearly two minutes', ms(delay), `at most ${TARGET_MS} ms`, delay <= TARGET_MS)
  report('Pressing the key to recording', `median ${ms(median(openings))}, the first ${ms(openings[0])}`)
  report('Load average meanwhile', round(loadavg()[1]))
}

export async function measure(office) {
  office.write('CB_SITE.CFG', 'Monitor=1')
  const [ann, bob] = [launch(office, 'Ann', { args: [FAKE_MICROPHONE] }), launch(office, 'Bob')]
  await sleep(5000)
  await bob.inPage((listener) => ann.inPage((sender) => timeClips(sender, listener)))
  await bob.quit()
  await ann.inPage(async (page) => {
    await page.keyboard.press('F9')
    await page.locator('.clip[data-state=playing]').waitFor()
    await page.keyboard.press('Escape')
    await page.evaluate(() => document.activeElement.blur())
  })
  await sleep(SETTLE_MS)
  const ours = await idle(ann)
  await ann.quit()
  const bareApp = launch(office, 'Bare', { folder: BARE_APP })
  const bare = await idle(bareApp)
  await bareApp.quit()
  console.log('After recording and playing, with no cursor blinking:')
  reportIdle(ours, bare)
}
