// The window never passes off a part of a conversation as the whole.
import { renameSync } from 'node:fs'
import { DAY_MS } from '../../shared/common/text/dates'
import { expect, test } from '../support/desktop'
import { lacking } from '../support/needs'
import { numbered } from '../support/office'
import { writerFor } from '../support/writer'

test('while the share is away presence is unknown and missing lines are marked, until it is back', async ({
  office,
  open,
}) => {
  test.skip(...lacking('shareMoves'))
  await office.say('Snowman', numbered(10), ['-c', '2'])
  const [app, duck] = await Promise.all([open('Bandit'), open('Duck')])
  await expect(app.roster).toContainText('Duck')
  await app.command('/query Duck')
  await office.say('Snowman', 'line 11', ['-c', '2'])
  await expect(app.channel(2)).toHaveAccessibleName('02, 1 unread')
  await duck.command('/query Bandit')
  await duck.transmit.fill('half a thought')
  await expect(app.window).toContainText('is typing')

  renameSync(office.share, office.path('away'))
  await expect(app.roster).toContainText('Who is on the air is unknown')
  await expect.soft(app.window).toContainText('presence unknown', { timeout: 1000 })
  await expect.soft(app.window).not.toContainText('is typing', { timeout: 1000 })
  await app.clickChannel(2)
  await expect(app.log.locator('.gap, .speech .text')).toHaveText([
    /^Earlier lines/,
    'line 11',
    /may be incomplete/,
  ])
  await app.say('/names')
  await expect(app.window).toContainText('Who is on the air is not known')

  renameSync(office.path('away'), office.share)
  await expect(app.log.locator('.gap, .speech .text')).toHaveText(numbered(11))
})

test('lines that cannot be read are marked in their place and in a search, until they are mended', async ({
  office,
  open,
}) => {
  await office.say('Duck', 'today')
  const [writer, time] = [writerFor(office), Date.now() - 5 * DAY_MS]
  writer.say('last week', { time: time - 3 * DAY_MS })
  const record = writer.record('in between', { time })
  office.write(writer.fileFor(time), String(record).replace('between', 'betwixt'))
  await office.say('Duck', 'under the old one', ['-c', '7'], { env: { CBPASSWORD: 'old' } })

  const app = await open('Bandit')
  const rows = app.log.locator('.gap, .speech .text')
  await expect(rows).toHaveText(['last week', /could not be read/, 'today'])
  await app.log.getByRole('button', { name: 'Why?' }).click()
  await expect(app.dialog).toContainText(writer.station)
  await app.press('Escape')
  await app.command('/find under')
  await expect(app.dialog).toContainText('Nothing found in the lines that could be read')
  await expect(app.dialog).toContainText('channel 07')
  await app.press('Escape')

  office.write(writer.fileFor(time), record)
  await app.log.getByRole('button', { name: 'Try again' }).click()
  await expect(rows).toHaveText(['last week', 'in between', 'today'])
})
