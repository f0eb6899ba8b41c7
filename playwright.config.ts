import { defineConfig } from '@playwright/test'

export default defineConfig({
  testDir: 'test/e2e',
  // A display has one keyboard focus and one clipboard. Only on Linux can each worker have a display of its own.
  workers: process.platform === 'linux' ? 2 : 1,
  fullyParallel: true,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  forbidOnly: true,
  reporter: [['list'], ['./test/support/skips-of-playwright.js']],
})
