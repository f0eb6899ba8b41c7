import { execFileSync, spawnSync } from 'node:child_process'
import { mkdirSync, readdirSync } from 'node:fs'
import { expect, test } from '../support/desktop'
import { lacking } from '../support/needs'
import { writerFor } from '../support/writer'

test('an app that starts before its share is mounted waits, and then counts what was missed', async ({
  office,
  open,
}) => {
  test.skip(...lacking('mounts'))
  const drive = office.path('drive')
  mkdirSync(drive)
  const mount = () => execFileSync('mount', ['--bind', drive, office.share])
  const unmount = () => spawnSync('umount', ['-l', office.share])
  office.cleanUps.push(unmount)
  mount()
  const evening = await open('Ann')
  await evening.onAir()
  await evening.clickChannel(2)
  // This line is stamped by a clock that is ahead. Reading it must not mark later lines as read. It has no marker, but
  // the next sender's new file makes the app list the day's folder.
  writerFor(office).say('read already', { time: Date.now() + 55_000 })
  await office.say('Duck', 'read too')
  await expect(evening.channel(1)).toHaveAccessibleName('01, 2 unread')
  await evening.clickChannel(1)
  await expect(evening.channel(1)).toHaveAccessibleName('01')
  await evening.quit()
  await office.say('Duck', 'overnight', ['--to', 'Ann'])
  await office.say('Duck', 'Ann: also overnight')
  unmount()

  const morning = await open('Ann')
  await expect(morning.page.getByText(/its drive is not mounted/).first()).toBeVisible()
  await expect(morning.status).toContainText('Offline')
  await morning.clickChannel(2)
  expect(readdirSync(office.share)).toEqual([])
  mount()
  await expect(morning.conversation('Duck')).toHaveAccessibleName(/1 unread/)
  await expect(morning.channel(1)).toHaveAccessibleName('01, 1 unread, for you')
})
