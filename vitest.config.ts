import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'

// The mode names a folder of test/. Those other than "unit" need hosts that their npm scripts set up.
export default defineConfig(({ mode }) => {
  const isSlowHost = mode === 'share' || mode === 'windows'
  return {
    test: {
      include: [`test/${isSlowHost ? mode : 'unit'}/**/*.test.ts`],
      setupFiles: ['test/support/unit-setup.ts'],
      maxWorkers: Math.max(2, availableParallelism() - 1),
      testTimeout: isSlowHost ? 300_000 : 90_000,
      expect: {
        poll: { timeout: isSlowHost ? 150_000 : 30_000, interval: isSlowHost ? 200 : 20 },
        requireAssertions: true,
      },
    },
  }
})
