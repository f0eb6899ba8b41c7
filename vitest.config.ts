import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'

interface Suite {
  include: string[]
  setupFiles?: string[]
  /** How long a test may take, and how long and how often `expect.poll` tries. */
  limits: { testMs: number; pollMs: number; pollIntervalMs: number }
  /** The suite uses this many workers even on a machine with few cores. */
  minWorkers?: number
}

// RUNS can ask property tests for any number of cases, so setting it turns the time limit off.
const UNIT_LIMITS = { testMs: process.env.RUNS ? 0 : 15_000, pollMs: 1000, pollIntervalMs: 20 }
const LOCAL_LIMITS = { testMs: 90_000, pollMs: 30_000, pollIntervalMs: 20 }
const SLOW_LIMITS = { testMs: 300_000, pollMs: 150_000, pollIntervalMs: 200 }

const UNIT: Suite = { include: ['test/unit/**/*.test.ts'], limits: UNIT_LIMITS }

/** Vitest's `--mode` chooses a suite. All but `unit` need set-up, which the scripts in build/scripts do. */
const SUITES: Record<string, Suite> = {
  unit: UNIT,
  // The longest of these tests wait for a simulated link or for a deadline, and would leave one of two cores idle.
  integration: { include: ['test/integration/**/*.test.ts'], limits: LOCAL_LIMITS, minWorkers: 3 },
  // The integration tests of the station and cb once more, with file calls that behave as on Windows.
  'windows-rules': {
    include: [
      'test/integration/{faults,simulation,stored-formats}.test.ts',
      'test/integration/cli/*.test.ts',
      'test/integration/copy/offline.test.ts',
      'test/integration/station/*.test.ts',
      'test/integration/shared/{records,share,config}.test.ts',
    ],
    setupFiles: ['test/support/windows-rules/setup.ts'],
    limits: SLOW_LIMITS,
    // These tests spend most of their time waiting for cached listings to expire, so many can run at once.
    minWorkers: 6,
  },
  windows: { include: ['test/windows/**/*.test.ts'], limits: SLOW_LIMITS },
  share: { include: ['test/share/**/*.test.ts'], limits: SLOW_LIMITS },
}

export default defineConfig(({ mode }) => {
  const { include, setupFiles = [], limits, minWorkers = 2 } = SUITES[mode] ?? UNIT
  return {
    test: {
      include,
      setupFiles: ['test/support/property-seed.ts', ...setupFiles],
      reporters: ['default', './test/support/skips-of-vitest.js'],
      maxWorkers: Math.max(minWorkers, availableParallelism() - 1),
      testTimeout: limits.testMs,
      expect: {
        poll: { timeout: limits.pollMs, interval: limits.pollIntervalMs },
        requireAssertions: true,
      },
    },
  }
})
