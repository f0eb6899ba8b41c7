import { existsSync, readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from '../support/desktop'
import { on, textsOf } from '../support/office'

function storedFiles(office) {
  const folder = join(office.profile('Ann'), 'drafts')
  return existsSync(folder) ? readdirSync(folder) : []
}

const pastePicture = (app) =>
  app.transmit.evaluate((box) => {
    const clipboardData = new DataTransfer()
    clipboardData.items.add(new File(['bytes of the picture'], 'shot.png'))
    box.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }))
  })

const extrasOf = (app) => app.window.locator('.draft-extras')

test('drafts outlast a quit with all that goes with them, and a sent one does not', async ({
  office,
  open,
}) => {
  await office.say('Bob', 'any news?')
  const gone = office.write('gone.txt', 'x')
  let app = await open('Ann')
  await app.command('/join 2')
  await app.say('a typo')
  await expect(app.row('a typo')).toHaveAttribute('data-state', 'sent')
  await app.press('ControlOrMeta+e')
  await app.transmit.fill('no typo')
  await app.channel(1).click()
  await app.command('/attach gone.txt')
  await expect(extrasOf(app)).toContainText('gone.txt')
  await pastePicture(app)
  await expect(extrasOf(app)).toContainText('shot.png')
  await app.clickLineTool('any news?', 'Reply')
  await app.transmit.fill('half a thought')
  await app.quitBy(() => app.press('ControlOrMeta+q'))
  expect(office.everythingIn(office.profile('Ann'))).not.toMatch(
    /half a thought|no typo|of the picture|gone\.txt/,
  )

  rmSync(gone)
  app = await open('Ann')
  await expect(app.transmit).toHaveValue('half a thought')
  await expect(extrasOf(app)).toContainText(/any news\?.*gone\.txt.*shot\.png/s)
  await expect(app.window.getByRole('alert')).toContainText('gone.txt: it does not exist')
  await app.window.getByRole('button', { name: 'Remove gone.txt' }).click()
  await app.quitBy(() => app.press('Enter', 'ControlOrMeta+q'))

  app = await open('Ann')
  await expect(app.row('half a thought')).toContainText('any news?')
  await expect(app.transmit).toHaveValue('')
  await expect.poll(() => office.everythingIn()).toContain('bytes of the picture')
  await app.say('/join 2')
  await expect(app.transmit).toHaveValue('no typo')
  await app.press('Enter')
  await expect.poll(async () => textsOf(await office.history(['-c', '2']))).toEqual(['no typo'])
  await expect.poll(() => storedFiles(office)).toEqual([])
})

test('a draft outlasts a log-off at once, and stays with its office', async ({ office, open }) => {
  await office.say('Bob', 'here')
  office.write('other/notes.txt', '')
  await office.say('Bob', 'there', [], on(office.path('other')))
  let app = await open('Ann')
  await app.say('said here')
  await app.transmit.fill('meant')
  await expect.poll(() => storedFiles(office)).toEqual([expect.stringMatching(/\.json$/)])
  await app.page.keyboard.type(' for here')
  // Requests are answered in order, so once this request is answered the main process has the draft.
  await app.page.evaluate(() => window.cb.request('hasTray'))
  await app.quitBy(() =>
    app.app.evaluate(({ BrowserWindow }) => {
      BrowserWindow.getAllWindows()[0].emit('session-end')
      process.kill(process.pid, 'SIGKILL')
    }),
  )

  app = await open('Ann')
  await expect(app.transmit).toHaveValue('meant for here')
  await expect(app.transmit).toHaveJSProperty('selectionStart', 'meant for here'.length)
  const moveTo = async (folder) => {
    await app.menu('File', 'Shared folder…')
    await app.finish(folder)
  }
  await moveTo(office.path('other'))
  await expect(app.texts).toHaveText(['there'])
  await expect(app.transmit).toHaveValue('')
  await expect(app.log).toContainText(/Your draft for channel 01 was not sent.*meant for here/s)
  await app.transmit.fill('meant for there')
  await moveTo(office.share)
  await expect(app.transmit).toHaveValue('meant for here')
  await app.quit()

  app = await open('Ann', on(office.path('other')))
  await expect(app.transmit).toHaveValue('meant for there')
})
