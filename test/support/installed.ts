// Drives a packaged app. Its Electron fuses keep Playwright out of the main process, so only the renderer is driven.
import { chromium } from '@playwright/test'
import { expect } from './desktop'
import { isMac } from './keys'
import { textsOf } from './office'

/** Opens Ann's app, says a line in its window, waits for an answer from `cb`, and ends the app. */
export async function converse(
  office,
  options,
  { line = 'from the window', answer = 'heard you', cb = {} } = {},
) {
  const flags = ['--remote-debugging-port=0', ...(isMac ? ['--use-mock-keychain'] : [])]
  const started = office.start('Ann', flags, options)
  const end = () => (started.child.kill(), started.ended)
  office.cleanUps.push(end)
  await expect.poll(() => started.stderr, { timeout: 200_000 }).toMatch(/ws:\S+/)
  const address = /ws:\S+/.exec(started.stderr)[0]
  // Playwright can fail to attach to a page that is just being made.
  const pages = async () => (await fetch(`http://${new URL(address).host}/json`)).json()
  await expect.poll(pages).toMatchObject([{ title: expect.stringContaining('CB Radio') }])
  const browser = await chromium.connectOverCDP(address)
  const [page] = browser.contexts()[0].pages()
  await expect(page.getByRole('complementary').getByRole('listitem').first()).toBeVisible()
  await page.getByRole('textbox', { name: 'Transmit' }).fill(line)
  await page.keyboard.press('Enter')
  await expect.poll(async () => textsOf(await office.history([], cb))).toContain(line)
  await office.say('Duck', answer, [], cb)
  await expect(page.getByRole('log')).toContainText(answer)
  await browser.close()
  await end()
}
