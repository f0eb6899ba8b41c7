import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs'
import { expect, test } from '../support/desktop'
import { lacking } from '../support/needs'
import { numbered, textsOf, wrongClock } from '../support/office'
import { childrenOf } from '../support/processes'

test('two apps and cb talk through one folder', async ({ office, open }) => {
  office.write('CB_SITE.CFG', 'Channel 01=General\r\nChannel 02=Sales\r\nJoins=Yes\r\n')
  await office.say('Snowman', 'said before anyone came')
  const bandit = await open('Bandit')
  await expect(bandit.texts).toHaveText(['said before anyone came'])
  await expect(bandit.page.getByRole('menubar').getByRole('menuitem')).toHaveText([
    'Channel',
    'File',
    'Users',
    'Window',
    'Help',
  ])
  await expect(bandit.log).toHaveAccessibleName('Channel 01 General')
  await expect(bandit.status).toContainText('Connected')

  const duck = await open('Rubber Duck')
  const snowman = await office.listen('Snowman')
  await expect(bandit.log).toContainText(/Rubber Duck.? joined/)
  await expect(duck.roster.getByRole('listitem')).toHaveText([/Bandit/, /Rubber Duck.*you/, /Snowman/])

  await duck.page.keyboard.type('lunch at twelve?\n')
  await expect(bandit.row('lunch at twelve?')).toContainText('Rubber Duck')
  await bandit.say('10-4')
  await expect(duck.row('10-4')).toBeVisible()
  await office.say('Snowman', 'count me in')
  const said = ['lunch at twelve?', '10-4', 'count me in']
  for (const app of [bandit, duck]) await expect(app.texts).toHaveText(['said before anyone came', ...said])
  await expect.poll(() => textsOf(snowman.lines())).toEqual(said)
  await expect(bandit.row('10-4').getByRole('img', { name: 'Sent' })).toBeVisible()

  expect(await duck.quitBy(() => duck.menu('File', 'Quit'))).toEqual([0, null])
  await expect(bandit.log).toContainText(/Rubber Duck.? left/)
  await expect(bandit.person('Rubber Duck')).toContainText('last seen')
})

test('lines on another channel are counted until they are seen', async ({ office, open }) => {
  const app = await open('Bandit')
  await expect(app.log).toContainText(/All quiet on .?01/)
  await office.say('Duck', 'seen at once')
  await office.say('Duck', ['one', 'two'], ['-c', '2'])
  await expect(app.channel(2)).toHaveAccessibleName('02, 2 unread')
  await expect(app.channel(1)).toHaveAccessibleName('01')
  await app.clickChannel(2)
  await expect(app.texts).toHaveText(['one', 'two'])
  await expect(app.log.getByText('New', { exact: true })).toBeVisible()
  await expect(app.channel(2)).toHaveAccessibleName('02')
  await expect
    .poll(async () => (await office.cb('Duck', ['who', '--json'])).lines())
    .toMatchObject([{ channels: [2] }])
})

test('reading back: history loads on demand, and new lines leave the view where it is', async ({
  office,
  open,
}) => {
  await office.say('Duck', numbered(700))
  const app = await open('Bandit')
  await expect(app.row('line 700')).toBeInViewport()
  expect(await app.texts.count()).toBeLessThan(100)

  const scrollBackTo = (text) =>
    expect(async () => {
      await app.page.mouse.wheel(0, -400)
      await expect(app.log.getByText(text, { exact: true })).toBeInViewport({ timeout: 50 })
    }).toPass({ intervals: [0] })
  await app.log.hover()
  await scrollBackTo('line 500')
  await expect(app.window.getByRole('button', { name: 'Latest' })).toBeVisible()
  // Hovering waits until the row has stopped moving.
  await app.row('line 500').hover()
  const place = await app.row('line 500').boundingBox()
  await office.say('Duck', numbered(10, 'fresh'))
  await expect(app.window.getByRole('button', { name: '10 new' })).toBeVisible()
  expect(await app.row('line 500').boundingBox()).toEqual(place)

  await scrollBackTo('line 1')
  await app.window.getByRole('button', { name: '10 new' }).click()
  await expect(app.row('fresh 10')).toBeInViewport()
  await expect(app.channel(1)).toHaveAccessibleName('01')
})

test('the log keeps to its end through a flood', async ({ office, open }) => {
  const app = await open('Bandit')
  await expect(app.log).toContainText('All quiet')
  await office.say(
    'Duck',
    numbered(5000).map((text, at) => (at % 7 === 3 ? `${text} ${'long '.repeat(60)}` : text)),
  )
  await expect(app.row('line 5000')).toBeInViewport()
  await expect(app.window.getByRole('button', { name: /unread above/ })).toBeVisible()
})

test('with the folder gone, a line waits through a restart and is delivered once', async ({
  office,
  open,
}) => {
  rmSync(office.share, { recursive: true })
  let app = await open('Bandit')
  await expect(app.page.getByRole('alert')).toContainText(`${office.share} does not exist`)
  await app.say('anyone there?')
  await expect(app.row('anyone there?')).toContainText('waiting')
  await expect(app.status).toContainText(/Offline.*1 line waiting/)
  await app.quit()
  app = await open('Bandit')
  await expect(app.row('anyone there?')).toContainText('waiting')
  expect(existsSync(office.share)).toBe(false)

  mkdirSync(office.share)
  await expect(app.row('anyone there?').getByRole('img', { name: 'Sent' })).toBeVisible()
  await expect(app.page.getByRole('alert')).toHaveCount(0)
  await expect(app.texts).toHaveText(['anyone there?'])
  expect(textsOf(await office.history())).toEqual(['anyone there?'])
})

test('history that was out of reach at start appears when the folder is back', async ({ office, open }) => {
  await office.say('Duck', 'earlier')
  renameSync(office.share, office.path('away'))
  const app = await open('Bandit')
  await expect(app.log).toContainText('No signal')
  renameSync(office.path('away'), office.share)
  await expect(app.texts).toHaveText(['earlier'])
})

test('while the share hangs the window stays live, a line shows as sending, and Quit works', async ({
  office,
  open,
}) => {
  test.skip(...lacking('unix'))
  const app = await open('Bandit')
  await expect(app.log).toContainText('All quiet')
  const [helper] = childrenOf(await app.app.evaluate(() => process.pid), 'share-helper')
  process.kill(helper, 'SIGSTOP')
  await app.say('slow')
  await expect(app.row('slow')).toContainText('sending')
  await app.clickChannel(2)
  await expect(app.log).toHaveAccessibleName('Channel 02')
  await app.quit()
  await office.cb('Bandit', ['who'])
  expect(await office.history()).toMatchObject([{ text: 'slow', channel: 1 }])
})

test('the status bar tells of a share that is full or read-only, and lines wait for it', async ({
  office,
  open,
}) => {
  test.skip(...lacking('mounts'))
  office.mountDisk()
  const remount = (mode) =>
    expect(() =>
      execFileSync('mount', ['-o', `remount,bind,${mode}`, office.share], { stdio: 'ignore' }),
    ).toPass()
  const faults = {
    'the disk is full': async () => {
      office.write('share/ballast', '')
      expect(() => office.write('share/ballast', Buffer.alloc(4_000_000))).toThrow(/ENOSPC/)
      return () => rmSync(office.path('share/ballast'))
    },
    'it is read-only': () => remount('ro').then(() => () => remount('rw')),
  }
  const app = await open('Bandit')
  await app.onAir()
  for (const [cause, spoil] of Object.entries(faults)) {
    const mend = await spoil()
    await app.say(`while ${cause}`)
    await expect(app.page.getByRole('alert')).toContainText(cause)
    await expect(app.status).toContainText(/Read-only.*1 line waiting/)
    await mend()
    await expect(app.row(cause)).toHaveAttribute('data-state', 'sent')
    await expect(app.status).toContainText('Connected')
  }
  expect(textsOf(await office.history())).toEqual(Object.keys(faults).map((cause) => `while ${cause}`))
})

test('after a crash each line shows once', async ({ office, open }) => {
  const app = await open('Bandit')
  await app.say('mine')
  await expect(app.row('mine')).toHaveAttribute('data-state', 'sent')
  await office.say('Duck', numbered(3))
  await expect(app.texts).toHaveCount(4)
  await app.kill()
  await expect((await open('Bandit')).texts).toHaveText(['mine', ...numbered(3)])
})

test('wrong clocks disturb nobody', async ({ office, open }) => {
  const app = await open('Bandit')
  await office.say('Duck', 'from the future', [], { env: wrongClock(2) })
  await expect(app.texts).toHaveCount(1)
  await app.say('answer')
  await expect(app.row('answer')).toHaveAttribute('data-state', 'sent')
  await office.say('Duck', 'from the past', [], { env: wrongClock(-2) })
  await expect(app.texts).toHaveText(['from the future', 'answer', 'from the past'])
})

test('day labels move on at midnight', async ({ office, open }) => {
  await office.say('Duck', 'late')
  const app = await open('Bandit')
  await app.page.clock.install({ time: Date.parse((await office.history())[0].time) })
  await app.page.reload()
  await expect(app.log).toContainText('Today')
  await app.page.clock.fastForward('24:00:00')
  await expect(app.log).toContainText('Yesterday')
})

test('a handle that comes back with a new key is pointed out, and the two are told apart', async ({
  office,
  open,
}) => {
  const app = await open('Bandit')
  await expect(app.log).toContainText('All quiet')
  await office.say('Duck', 'before')
  await expect(app.row('before').locator('.handle')).toHaveText('Duck')
  rmSync(office.profile('Duck'), { recursive: true })
  await office.say('Duck', 'after')
  await expect(app.log).toContainText(/Duck.? has a new key/)
  const keys = (await office.history()).map(({ sender }) => `Duck ${sender.slice(0, 6)}`)
  await expect(app.log.locator('.handle')).toHaveText(keys)
})

test('a screen reader is told of a new line once, and of history not at all', async ({ office, open }) => {
  await office.say('Duck', numbered(20))
  const app = await open('Bandit')
  await expect(app.row('line 20')).toBeVisible()
  await app.page.evaluate(() => {
    const region = document.querySelector('.unseen[aria-live=polite]')
    window.spoken = [region.textContent]
    new MutationObserver(() => window.spoken.push(region.textContent)).observe(region, { childList: true })
  })
  await office.say('Duck', 'news')
  await expect.poll(() => app.page.evaluate(() => window.spoken)).toEqual(['', 'Duck: news', ''])
  await expect(app.log).toHaveAttribute('aria-live', 'off')
})
