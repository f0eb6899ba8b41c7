import { join } from 'node:path'
import { expect, test } from '../support/desktop'

test("the site's policy shows in the app", async ({ office, open }) => {
  await office.say('Bob', 'morning', ['-c', '7'])
  const policy = 'Dos=No\nAttachments=No\nPrivate=No\nScrambling=No\nLock=Theme, Handle\nHandle=Desk 4'
  office.write('CB_SITE.CFG', `${policy}\nMotd=Fire drill at <b>ten</b>\nDefaultChannels=7, 2`)
  const app = await open('Ann')
  await expect(app.logs).toHaveCount(2)
  await expect(app.log).toHaveAccessibleName('Channel 07')
  await expect(app.log).toContainText('Fire drill at <b>ten</b>')
  await expect(app.row('morning')).toBeVisible()
  for (const typed of [
    '/dos',
    '/attach CB_SITE.CFG',
    '/query Bob',
    '/msg Bob hi',
    '/scramble 1',
    '/nick Me',
    '/theme 1990',
  ]) {
    await app.say(typed)
    await expect(app.page.getByRole('alert')).toContainText(/your site/i)
  }
  const reply = await app.page.evaluate(() => window.cb.request('runCommand', 'echo hi'))
  expect(reply).toEqual({ problem: 'Your site has turned off the DOS item.' })
  await app.press('ControlOrMeta+,')
  await expect(app.dialog.getByLabel('Theme')).toBeDisabled()
  await expect(app.dialog.getByLabel('Text size')).toBeEnabled()
})

test('Help › Doctor names what is wrong, and how to fix it', async ({ office, open }) => {
  const app = await open('Ann', { env: { CBDIRECTORY: office.path('gone') } })
  await app.menu('Help', 'Doctor…')
  await expect(app.dialog.getByRole('status')).toHaveText('1 check failed.')
  await expect(app.dialog.getByRole('listitem').filter({ hasText: 'does not exist' })).toContainText(
    'correct it in CBDIRECTORY',
  )
  await app.dialog.getByRole('button', { name: 'Copy' }).click()
  await expect.poll(() => app.app.evaluate(({ clipboard }) => clipboard.readText())).toMatch(/FAIL +Folder/)
})

test('a page that has crashed comes back with its drafts, and the log tells of it but of no words', async ({
  office,
  open,
}) => {
  office.write('f.txt', 'x')
  const app = await open('Ann')
  await app.scramble('02', 'hunter2')
  await app.say('said aloud')
  await app.command('/attach f.txt')
  await expect(app.window.locator('.draft-extras')).toContainText('f.txt')
  await app.transmit.fill('half a thought')
  await expect(app.row('said aloud').getByLabel('Sent')).toBeVisible()
  // Requests are answered in order, so once this request is answered the main process has the draft.
  await app.page.evaluate(() => window.cb.request('hasTray'))
  const inPage = (script) =>
    app.app.evaluate(async ({ BrowserWindow }, code) => {
      const page = BrowserWindow.getAllWindows()[0].webContents
      if (code) return page.executeJavaScript(code)
      process.kill(page.getOSProcessId(), 'SIGKILL')
      await new Promise((resolve) => page.once('did-finish-load', resolve))
    }, script)
  await inPage()
  await expect.poll(() => inPage(`document.querySelector('textarea')?.value`)).toBe('half a thought')
  await expect.poll(() => inPage('document.body.textContent')).toMatch(/said aloud.*f\.txt/s)
  await app.quit()
  const log = office.everythingIn(join(office.profile('Ann'), 'logs'))
  expect(log).toMatch(/starts.*online.*The page has gone/s)
  expect(log).not.toMatch(/hunter2|aloud|thought/)
})
