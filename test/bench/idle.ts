// Measures the app's memory and CPU, when idle and after many lines, and how fast it quits.
import { setTimeout as sleep } from 'node:timers/promises'
import { numbered } from '../support/office'
import { childrenOf } from '../support/processes'
import { BARE_APP, launch } from './apps'
import { ms, report, round, times } from './figures'

const IDLE_SECONDS = 30
const SETTLE_MS = 10_000

export async function idle(app) {
  await sleep(SETTLE_MS)
  const before = app.cpuTicks()
  await sleep(IDLE_SECONDS * 1000)
  const shares = Object.entries(app.cpuTicks()).map(([kind, ticks]) => [
    kind,
    (ticks - (before[kind] ?? 0)) / IDLE_SECONDS,
  ])
  const percent = shares.reduce((sum, [, share]) => sum + share, 0)
  return {
    percent,
    parts: shares.map(([kind, share]) => `${kind} ${round(share)}`).join(', '),
    megabytes: app.megabytes(),
  }
}

export function reportIdle(ours, bare) {
  const ratio = ours.megabytes / bare.megabytes
  report(
    'Memory, all processes',
    `${round(ours.megabytes)} MB, ${times(ratio)} a bare window (${round(bare.megabytes)} MB)`,
    'at most 1.4×',
    ratio <= 1.4,
  )
  report(
    'Idle CPU',
    `${round(ours.percent)}% of a core (${ours.parts}); a bare window ${round(bare.percent)}% (${bare.parts})`,
    'under 1%',
    ours.percent < 1,
  )
}

export async function measure(office) {
  const bareApp = launch(office, 'Bare', { folder: BARE_APP })
  const bare = await idle(bareApp)
  await bareApp.quit()
  const app = launch(office, 'Bob')
  reportIdle(await idle(app), bare)

  await app.inPage((page) => page.evaluate(() => document.activeElement.blur()))
  const still = await idle(app)
  report(
    '  with no cursor blinking',
    `${round(still.percent)}% (${still.parts})`,
    'under 1%',
    still.percent < 1,
  )

  const steps = []
  for (let step = 1; step <= 4; step++) {
    await office.say('Ann', numbered(25_000, `An ordinary line of office talk, part ${step}, number`))
    await app.inPage((page) =>
      page.getByRole('log').getByText(`part ${step}, number 25000`).waitFor({ timeout: 120_000 }),
    )
    await sleep(SETTLE_MS)
    steps.push(app.megabytes())
  }
  await sleep(4 * SETTLE_MS)
  const figure = `${steps.map(round).join(', ')} MB; ${round(app.megabytes())} MB when idle again`
  report(
    'Memory after each 25,000 of 100,000 lines',
    figure,
    'the last within 10% of the first',
    steps[3] <= 1.1 * steps[0],
  )

  process.kill(childrenOf(app.pid, 'share-helper')[0], 'SIGSTOP')
  const asked = performance.now()
  await app.quit()
  const took = performance.now() - asked
  report('Quit while the share hangs', ms(took), 'within 2 s', took <= 2000)
}
