import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'

const STATION_AND_CB = [
  'test/integration/{faults,simulation,stored-formats}.test.ts',
  'test/integration/cli/*.test.ts',
  'test/integration/station/*.test.ts',
  'test/integration/shared/{records,share,config}.test.ts',
]

interface Suite {
  include: string[]
  setup?: string
  isSlow?: boolean
  workers?: number
}

const UNIT: Suite = { include: ['test/unit/**/*.test.ts'] }

/** By mode. The npm scripts set up the hosts that these need. */
const OTHER_SUITES: Record<string, Suite> = {
  // These spend most of their time waiting for listings to expire, so many can run at once.
  'windows-rules': {
    include: STATION_AND_CB,
    setup: 'test/support/windows-rules/setup.ts',
    isSlow: true,
    workers: 6,
  },
  integration: { include: ['test/integration/**/*.test.ts'] },
  windows: { include: ['test/windows/**/*.test.ts'], isSlow: true },
  share: { include: ['test/share/**/*.test.ts'], isSlow: true },
}

export default defineConfig(({ mode }) => {
  const { include, setup, isSlow, workers = 2 } = OTHER_SUITES[mode] ?? UNIT
  return {
    test: {
      include,
      setupFiles: ['test/support/unit-setup.ts', ...(setup ? [setup] : [])],
      reporters: ['default', './test/support/skips-of-vitest.js'],
      maxWorkers: Math.max(workers, availableParallelism() - 1),
      testTimeout: isSlow ? 300_000 : 90_000,
      expect: {
        poll: { timeout: isSlow ? 150_000 : 30_000, interval: isSlow ? 200 : 20 },
        requireAssertions: true,
      },
    },
  }
})
