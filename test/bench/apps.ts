// Starts Electron with no debugger attached, because a debugger would add its own time, memory and CPU to the figures.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { chromium } from '@playwright/test'
import { ROOT } from '../support/office'
import { until } from './figures'

export const BARE_APP = join(ROOT, 'out/bare-app')

const read = (path) => {
  try {
    return readFileSync(path, 'utf8')
  } catch {
    return ''
  }
}

/** Gives a process and all its descendants. */
const familyOf = (pid) => [
  pid,
  ...readdirSync(`/proc/${pid}/task`)
    .flatMap((thread) => read(`/proc/${pid}/task/${thread}/children`).split(' ').filter(Boolean))
    .flatMap(familyOf),
]

export function launch(office, who, { folder = ROOT, env = {}, args = [] } = {}) {
  const startedAt = Date.now()
  const flags = ['--remote-debugging-port=0', ...(process.getuid() === 0 ? ['--no-sandbox'] : [])]
  const run = office.start(who, [...flags, ...args], { program: [process.env.CB_TEST_ELECTRON, folder], env })
  const sum = (figureOf) => familyOf(run.child.pid).reduce((total, pid) => total + figureOf(pid), 0)
  return {
    startedAt,
    pid: run.child.pid,
    megabytes: () =>
      sum((pid) => Number(/^Pss:\s+(\d+)/m.exec(read(`/proc/${pid}/smaps_rollup`))?.[1] ?? 0)) / 1024,
    /** Gives the CPU time used so far, in hundredths of a second, for each kind of process. */
    cpuTicks() {
      const ticks = {}
      for (const pid of familyOf(run.child.pid)) {
        const kind =
          pid === run.child.pid
            ? 'main'
            : (/share-helper|renderer|gpu|audio/.exec(read(`/proc/${pid}/cmdline`))?.[0] ?? 'other')
        const [user, system] = read(`/proc/${pid}/stat`).split(') ')[1].split(' ').slice(11, 13)
        ticks[kind] = (ticks[kind] ?? 0) + Number(user) + Number(system)
      }
      return ticks
    },
    async inPage(work) {
      await until(() => /ws:\S+/.test(run.stderr))
      const browser = await chromium.connectOverCDP(/ws:\S+/.exec(run.stderr)[0])
      const [context] = browser.contexts()
      return work(context.pages()[0] ?? (await context.waitForEvent('page'))).finally(() => browser.close())
    },
    async quit() {
      run.child.kill()
      await run.ended
    },
  }
}
