import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import iconv from 'iconv-lite'
import { openDemo } from '../support/demo'
import { expect, test } from '../support/desktop'
import { lacking } from '../support/needs'
import { writerFor } from '../support/writer'

const resultsOf = (app) => app.dialog.getByRole('listbox').getByRole('option')

test('search finds words in any order, phrases, people and channels', async ({ office, open }) => {
  const app = await openDemo(office, open)
  const filler = 'and so on '.repeat(80)
  for (const text of ['The **zeppelin** for March', `${filler}March ${filler}zeppelin ${filler}`])
    await app.command(text)
  await expect(app.row('and so on')).toBeVisible()
  const [field, results] = [app.dialog.getByLabel('Search for'), resultsOf(app)]
  async function search(text) {
    await app.press('Control+f')
    await field.fill(text)
  }

  await app.resize(360, 640)
  await search('zeppelin march')
  await expect(results.locator('mark')).toHaveText(['March', 'zeppelin', 'zeppelin', 'March'])
  for (const mark of await results.locator('mark').all()) await expect(mark).toBeInViewport({ ratio: 1 })
  await field.fill('“the zeppelin for')
  await expect(results.locator('mark')).toHaveText(['The **zeppelin** for'])

  await field.fill('warehouse')
  await expect(results.nth(0)).toHaveText(/^03 Warehouse/)
  await expect(results.nth(1)).toHaveText(/^Tom Okafor @Rubber Duck · Warehouse/)
  await app.press('Enter')
  await expect(app.log).toHaveAccessibleName('Channel 03 Warehouse')
  await expect(app.transmit).toBeFocused()

  await search('sorensen ingrid')
  await results.first().click()
  await expect(app.log).toHaveAccessibleName(/^Private.*Ingrid/)
  await expect(app.transmit).toBeFocused()

  await search('@')
  await results.filter({ hasText: /Show \d+ more/ }).click()
  await expect(results.filter({ hasText: '@Snowman' })).toHaveCount(1)
})

test('times, dates and code pages follow the system’s region and language', async ({ office, open }) => {
  test.skip(...lacking('linux'))
  office.write('CB_SITE.CFG', iconv.encode('Channel 02=Księgowość', 'windows-1250'))
  writerFor(office).say('long ago', { time: Date.parse('2024-12-21T18:56Z') })
  const app = await open('Ann', {
    env: { TZ: 'UTC', LANGUAGE: 'pl', LANG: 'pl_PL.UTF-8', LC_ALL: '', LC_TIME: 'de_DE.UTF-8' },
  })
  await expect(app.log).toContainText('Samstag, 21. Dezember 2024')
  await expect(app.channel(2)).toContainText('Księgowość')
  await expect(app.page.getByText('encoding')).toHaveCount(0)
  const time = app.row('long ago').locator('time')
  await time.hover()
  await expect(time).toHaveAttribute('title', '21.12.2024 18:56')
  await app.command('/leave +20')
  await expect(app.log).toContainText(/leave at \d+\.\d+\.\d{4} \d\d:\d\d\./)
  await app.command('/find long')
  await expect(resultsOf(app)).toContainText('21.12.2024 18:56')
  await app.dialog.getByLabel('From').pressSequentially('01022024')
  await expect(app.dialog.getByLabel('From')).toHaveValue('2024-02-01')
})

test('a channel that cannot be listed is not taken for a new one', async ({ office, open }) => {
  test.skip(...lacking('unix'))
  await office.say('Duck', 'hello')
  symlinkSync(office.path('moved'), join(office.share, 'channels', '02'))
  const app = await open('Ann')
  await app.onAir()
  await app.page.getByRole('button', { name: 'New channel' }).click()
  await app.finish('Sales')
  await expect(app.log).toHaveAccessibleName('Channel 03 Sales')
})
