import { readFileSync } from 'node:fs'
import { DAY_MS } from '../../shared/common/text/dates'
import { expect, test } from '../support/desktop'
import { numbered, textsOf } from '../support/office'
import { writerFor } from '../support/writer'

test('a line is answered, reacted to, edited, copied and deleted, and the draft outlasts it all', async ({
  office,
  open,
}) => {
  const [ann, bob] = [await open('Ann'), await open('Bob')]
  await ann.say('teh plan')
  await expect(bob.row('teh plan')).toBeVisible()
  await bob.press('Control+r')
  await bob.say('which one?')
  await expect(ann.row('which one?').locator('.quote')).toContainText('teh plan')
  await expect(bob.row('which one?').getByLabel('Sent')).toBeVisible()
  await bob.press('Alt+ArrowUp', 'Alt+ArrowUp', 'Control+Shift+R')
  await bob.finish('tada')
  await ann.log.getByRole('button', { name: '🎉 1' }).click()
  await bob.log.getByRole('button', { name: '🎉 2' }).click()
  await expect(ann.log.getByRole('button', { name: '🎉 1' })).toHaveAttribute('title', 'Ann')

  await ann.transmit.fill('abc')
  await ann.press('Control+e')
  await expect(ann.transmit).toHaveValue('teh plan')
  await ann.press('Escape', 'Control+e')
  await ann.say('the plan')
  await expect(ann.transmit).toHaveValue('abc')
  await expect(bob.log).toContainText(/the plan.*edited.*the plan.*which one/)
  await ann.press('Control+ArrowUp')
  await expect(ann.transmit).toHaveValue('teh plan')
  await ann.press('Control+ArrowDown')
  await expect(ann.transmit).toHaveValue('abc')
  await ann.menu('Channel', 'Line', 'Copy')
  await expect.poll(() => ann.app.evaluate(({ clipboard }) => clipboard.readText())).toBe('which one?')

  await ann.menu('Channel', 'Line', 'Delete…')
  await expect(ann.dialog).toContainText('not erased from the shared folder')
  await ann.dialog.getByRole('button', { name: 'Delete' }).click()
  await expect(bob.log).not.toContainText('plan')
  expect(textsOf(await office.history())).toEqual(['which one?'])
})

test('code, new lines, emoji and mentions are typed and shown', async ({ office, open }) => {
  await office.say('Rubber Duck', 'morning')
  const app = await open('Ann')
  await expect(app.row('morning')).toBeVisible()
  const offer = (name) => expect(app.page.getByRole('option', { name, selected: true })).toBeVisible()
  await app.page.keyboard.type('@rub')
  await offer('Rubber Duck')
  await app.press('Tab')
  await app.page.keyboard.type('run `ls <a>` at 10:30 :tada')
  await offer('tada')
  await app.press('Tab', 'Shift+Enter')
  await app.page.keyboard.insertText('```\n  x = https://example.com\n```')
  await app.press('Alt+e')
  await app.finish('rocket')
  await expect(app.transmit).toHaveValue(/🚀$/)
  await app.press('Enter')
  await expect(app.log.locator('code')).toHaveText(['ls <a>', '  x = https://example.com'])
  await expect(app.log.getByRole('link')).toHaveCount(0)
  await expect
    .poll(async () => textsOf(await office.history())[1])
    .toBe('@Rubber Duck run `ls <a>` at 10:30 🎉\n```\n  x = https://example.com\n```🚀')
})

test('Enter takes only a completion that was picked, and the emoji grid remembers', async ({
  office,
  open,
}) => {
  const app = await open('Ann')
  const highlighted = (page) => page.getByRole('option', { selected: true })
  for (const keys of [['Enter'], ['ArrowUp', 'Enter', 'Enter']]) {
    await app.page.keyboard.type('ok :tic')
    await expect(highlighted(app.page)).toContainText('✅')
    await app.press(...keys)
  }
  await expect(app.texts).toHaveText(['ok :tic', 'ok ✅'])

  await app.press('Alt+e')
  await app.dialog.getByRole('radio', { name: 'Medium skin tone' }).check()
  await app.dialog.getByRole('button', { name: 'Food and drink' }).click()
  await app.press('ArrowRight')
  await expect(highlighted(app.dialog)).toHaveAccessibleName('melon')
  await expect(highlighted(app.dialog)).toBeInViewport()
  await app.finish('hello')
  await expect(app.transmit).toHaveValue('👋🏽')
  await app.clickLineTool('ok ✅', 'Thumbs up')
  await expect(app.log.getByRole('button', { name: '👍🏽 1' })).toBeVisible()
  await app.quit()

  const again = await open('Ann')
  await again.press('Alt+e')
  await expect(again.dialog.getByRole('group', { name: 'Recent' })).toContainText('👋🏽✅👍🏽')
  expect(textsOf(await office.history())).toEqual(['ok :tic', 'ok ✅'])
})

test('new lines wait while the pointer aims at a button, but not for a parked pointer', async ({
  office,
  open,
}) => {
  const app = await open('Ann')
  await app.onAir()
  const heightOfLog = () => app.log.evaluate(({ scrollHeight }) => scrollHeight)
  // The first conversation is shorter than the window, and the second is longer.
  for (const round of ['short', 'long']) {
    await office.say('Bob', `aim at ${round}`)
    await expect(app.row(`aim at ${round}`)).toBeInViewport()
    await app.row(`aim at ${round}`).hover()
    const reply = app.row(`aim at ${round}`).getByLabel('Reply')
    await reply.hover()
    const [place, height] = [await reply.boundingBox(), await heightOfLog()]
    await office.say('Bob', numbered(40, round))
    await expect.poll(heightOfLog).toBeGreaterThan(height + 500)
    expect(await reply.boundingBox()).toEqual(place)
    await app.page.mouse.move(place.x - 300, place.y - (round === 'long' ? 100 : -30))
    await expect(app.row(`${round} 40`)).toBeInViewport()
  }
})

test('a mistyped command goes nowhere, two slashes send one, and a path keeps its own', async ({
  office,
  open,
}) => {
  const app = await open('Ann')
  await app.command('/log cb.log')
  for (const typed of ['/scrambel hunter2', '/scramble hunter2', '/me', '/split hunter2']) {
    await app.say(typed)
    await expect(app.page.getByRole('alert')).toContainText(typed.split(' ')[0])
    await expect(app.transmit).toHaveValue(typed)
  }
  for (const typed of ['//me too', '/usr/bin', '//fs1/docs/plan.xlsx']) await app.command(typed)
  const pasted = ['//TODO', '/tmp is full']
  for (const text of pasted) {
    await app.app.evaluate(({ clipboard }, text) => clipboard.writeText(text), text)
    await app.press('ControlOrMeta+v')
    await expect(app.transmit).toHaveValue(text)
    await app.press('Enter')
    await expect(app.row(text).getByLabel('Sent')).toBeVisible()
  }
  await app.command('/log')
  await app.quit()
  expect(textsOf(await office.history())).toEqual(['/me too', '/usr/bin', '//fs1/docs/plan.xlsx', ...pasted])
  expect(readFileSync(office.path('cb.log'), 'utf8')).toContain('Ann: /usr/bin')
  expect(office.everythingIn(office.folder)).not.toContain('hunter2')
})

test('the commands from IRC work, and aliases outlast a restart', async ({ office, open }) => {
  office.write('CB_SITE.CFG', 'Channel 02=Sales')
  await office.listen('Duck', ['-c', '2'])
  const app = await open('Ann')
  await expect(app.roster).toContainText('Duck')
  await app.page.keyboard.type('/jo')
  await expect(app.page.getByRole('option')).toHaveText([/\/join/])
  await app.press('Tab')
  await app.page.keyboard.type('#sales\n')
  await expect(app.log).toHaveAccessibleName('Channel 02 Sales')
  await expect(app.roster).not.toContainText('Other channels')
  for (const [typed, shown] of [
    ['/topic targets', /set the topic.*targets/],
    ['/topic', /Ann. set the topic: targets/],
    ['/list', /02 Sales.: 2 on air, .targets/],
    ['/who', /On .02 Sales.: .Ann., .Duck/],
    ['/names', /On the air: .Ann., .Duck/],
    ['/whois duck', /on 02\s+Key [0-9a-f]{32}/],
    ['/help msg', /\/msg NAME TEXT/],
    ['/alias w /me waves', /\/w stands for/],
    ['/part', /You have left .02 Sales/],
  ]) {
    await app.command(typed)
    await expect(app.log).toContainText(shown)
  }
  await app.unfoldChannels()
  await expect(app.channel(2)).toHaveAccessibleName(/disabled/)
  await app.command('/nick Annie')
  await app.transmit.fill('/quit home time')
  // The key is never released, so that the window always closes before the key comes up, as it does on a busy
  // machine.
  await app.quitBy(() => app.transmit.press('Enter', { delay: 1000 }))

  const again = await open('Ann')
  await again.command('/w at Duck')
  await again.command('/theme 1990')
  await expect(again.page.locator('html')).toHaveAttribute('data-theme', '1990')
  await expect
    .poll(() => office.history(['-c', '1']))
    .toMatchObject([
      { handle: 'Annie', kind: 'action', text: 'signs off: home time' },
      { kind: 'action', text: 'waves at Duck' },
    ])
  for (const [typed, check] of [
    ['sal', () => expect(again.window.locator('.topic')).toHaveText('targets')],
    ['duck', () => expect(again.log).toHaveAccessibleName('Private with Duck')],
    ['side by', () => expect(again.logs).toHaveCount(2)],
  ]) {
    await again.press('Control+k')
    await again.finish(typed)
    await check()
  }
})

test('a line said while a new handle is being saved has that handle', async ({ office, open }) => {
  const app = await open('Ann')
  await app.page.evaluate(() => {
    void window.cb.request('setHandle', 'Annie')
    return window.cb.request('say', { channel: 1, text: 'quick', beep: false, color: false })
  })
  await expect.poll(() => office.history()).toMatchObject([{ handle: 'Annie', text: 'quick' }])
})

test('search finds old, private and scrambled lines, and jumps to them', async ({ office, open }) => {
  const duck = writerFor(office, 'Duck')
  const longAgo = Date.now() - 400 * DAY_MS
  numbered(300, 'old').forEach((text, n) =>
    duck.say(n === 99 ? 'the Café opens' : text, { time: longAgo + n }),
  )
  await office.say('Bob', numbered(400))
  await office.say('Bob', 'cafe, scrambled', ['-c', '7'], { env: { CBPASSWORD: 'convoy' } })
  const app = await open('Ann')
  await app.onAir()
  await office.say('Bob', 'CAFE in private', ['--to', 'Ann'])
  const [results, status] = [
    app.dialog.getByRole('listbox').getByRole('option'),
    app.dialog.getByRole('status'),
  ]
  await app.press('Control+f')
  await app.page.keyboard.type('cafe')
  await expect(results).toHaveText([/CAFE in private/, /the Café opens/])
  await app.press('Escape')
  await app.scramble('07', 'convoy')
  await app.press('Control+f')
  await expect(results).toHaveCount(3)
  await app.dialog.getByLabel('Channel').selectOption('7')
  await expect(results).toHaveText([/scrambled/])
  await app.dialog.getByLabel('Channel').selectOption('')
  await app.dialog.getByLabel('From').fill('2100-01-01')
  await expect(status).toContainText('Nothing found')
  await app.dialog.getByLabel('From').fill('')
  await app.dialog.getByLabel('Sender').fill('duck')
  await expect(results.locator('mark')).toHaveText(['Café'])

  await app.press('Enter')
  for (const text of ['old 99', 'the Café opens', 'old 101']) await expect(app.row(text)).toBeInViewport()
  await app.log.getByRole('button', { name: 'Later lines' }).click()
  await expect(app.row('old 141')).toBeInViewport()
  await app.press('Escape')
  await expect(app.row('line 400')).toBeInViewport()

  await app.say('/search line 300')
  await app.dialog.getByLabel('Sender').fill('')
  await results.click()
  await expect(app.row('line 300')).toBeInViewport()
  await app.quit()
  expect(office.everythingIn(office.folder)).not.toMatch(/in private|cafe, scrambled/)
})
