import { execFile } from 'node:child_process'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { promisify } from 'node:util'
import axe from 'axe-core'
import { DAY_MS } from '../../shared/common/text/dates'
import { expect, test } from '../support/desktop'
import { lacking } from '../support/needs'
import { numbered } from '../support/office'
import { writerFor } from '../support/writer'
import { textsInZip } from '../support/zip'

const LONG_NAME = `${'Quarterly budget review for the northern sales region 2026 - '.repeat(3)}final.xlsx`

/** Starts the app on a desktop whose only program notes what it is asked to open. A folder is noted as ".". */
async function openOnDesktop(office, open) {
  const [log, downloads] = [office.path('opened.txt'), office.plainFolder()]
  office.write('bin/xdg-open', `#!/bin/sh\nbasename "$1" >> "$OPENED"\n`, 0o755)
  const PATH = office.path('bin') + delimiter + process.env.PATH
  const app = await open('Ann', { env: { PATH, OPENED: log, DBUS_SESSION_BUS_ADDRESS: 'disabled:' } })
  await app.app.evaluate(({ app }, path) => app.setPath('downloads', path), downloads)
  const opened = () => (existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n') : [])
  return Object.assign(app, { opened, downloads })
}

const sendFile = (office, name, content = name) =>
  office.cb('Bob', ['say', '--file', office.write(`in/${name}`, content)])

async function expectAccessible({ page }) {
  await page.evaluate(axe.source)
  expect((await page.evaluate(() => window.axe.run())).violations).toEqual([])
}

test('a click opens a document once it is saved, and only shows a program', async ({ office, open }) => {
  test.skip(...lacking('fileDialogs'))
  await office.say('Bob', 'before')
  for (const name of ['invoice.pdf.exe', LONG_NAME]) await sendFile(office, name)
  await office.say('Bob', 'after')
  const app = await openOnDesktop(office, open)

  // Whichever line has its tools out, they lie over none of a file's buttons.
  const buttons = app.row(LONG_NAME).locator('.file-buttons button')
  await expect(buttons).toHaveText(['Open', 'Save', ''])
  for (const width of [360, 660, 1000]) {
    await app.resize(width, 700)
    for (const text of [LONG_NAME, 'after']) {
      await app.row(text).hover()
      await expect(app.row(text).locator('.line-tools')).toBeVisible()
      const isOnTop = (button) => {
        const { x, y, width, height } = button.getBoundingClientRect()
        return [1, height - 1].every((dy) =>
          button.contains(document.elementFromPoint(x + width / 2, y + dy)),
        )
      }
      for (const button of await buttons.all()) await expect.poll(() => button.evaluate(isOnTop)).toBe(true)
    }
  }

  await app.log.getByRole('button', { name: LONG_NAME }).dblclick()
  await expect.poll(app.opened).toEqual([LONG_NAME])
  await app.command('/open-file')
  await expect.poll(app.opened).toEqual([LONG_NAME, LONG_NAME])
  await app.log.getByRole('button', { name: 'invoice.pdf.exe' }).click()
  await expect(app.log).toContainText('but not opened')
  await expect.poll(app.opened).toEqual([LONG_NAME, LONG_NAME, '.'])
  expect(readdirSync(app.downloads).sort()).toEqual([LONG_NAME, 'invoice.pdf.exe'])

  const chosen = join(office.plainFolder(), 'chosen.xlsx')
  await app.rightClick(app.row(LONG_NAME).locator('.attachment'), 'Save as…')
  const xdotool = (...args) => promisify(execFile)('xdotool', args, { timeout: 30_000 })
  const dialog = (await xdotool('search', '--sync', '--onlyvisible', '--name', 'Save as')).stdout.trim()
  await expect(async () => {
    const keys = ['key', 'ctrl+a', 'type', '--args', '1', chosen, 'key', 'Return']
    // GTK drops keys while it reads a folder, and this command fails if the dialog has closed meanwhile.
    await xdotool('windowfocus', dialog, ...keys).catch(() => undefined)
    await expect.poll(() => existsSync(chosen), { timeout: 3000 }).toBe(true)
  }).toPass({ timeout: 30_000 })
  expect(readFileSync(chosen, 'utf8')).toBe(LONG_NAME)

  const reply = await app.page.evaluate(() => window.cb.request('showPath', { path: 'S:\\setup.exe' }))
  expect(reply.problem).toContain('Only Windows')
})

test('pictures have thumbnails before they are sent, and a viewer after; a folder goes as a zip', async ({
  office,
  open,
}) => {
  test.skip(...lacking('linux'))
  const app = await openOnDesktop(office, open)
  const pictureOf = async (name, width) => {
    const draw = ({ nativeImage }, width) =>
      nativeImage.createFromBitmap(Buffer.alloc(4 * width * 100, 255), { width, height: 100 }).toDataURL()
    return office.write(name, Buffer.from((await app.app.evaluate(draw, width)).split(',')[1], 'base64'))
  }
  office.write('Plans/a.txt', 'plan A')
  const files = [await pictureOf('small.png', 60), office.path('Plans'), await pictureOf('wide.png', 3000)]
  await app.drop(app.log, { files })
  await expect(app.window.locator('.draft-extras li')).toHaveText([/small/, /Plans\.zip 1 file, 6 B/, /wide/])
  await expect(app.window.getByAltText('Preview of wide.png')).toHaveJSProperty('naturalWidth', 3000)
  await app.press('Enter')
  await expect(app.log.locator('.thumbnail')).toHaveCount(2)
  await app.row('Plans.zip').getByRole('button', { name: 'Save' }).click()
  await expect(app.row('Plans.zip')).toContainText('saved')
  expect(textsInZip(readFileSync(join(app.downloads, 'Plans.zip')))).toMatchObject({
    'Plans/a.txt': 'plan A',
  })

  await app.log.getByAltText('wide.png').click()
  const picture = app.dialog.locator('img')
  await expect(picture).toBeInViewport({ ratio: 1 })
  await expectAccessible(app)
  await app.press('1')
  await expect(picture).toHaveJSProperty('width', 3000)
  await app.dialog.getByLabel('Previous picture').click()
  await expect(picture).toHaveJSProperty('width', 60)
  await app.press('+', '+')
  await expect(picture).toHaveJSProperty('width', 120)
  await app.press('Control+c')
  await expect(app.dialog).toContainText('on the clipboard')
  await app.press('ArrowRight')
  await expect(app.dialog).toHaveAccessibleName('wide.png')
  await app.dialog.getByRole('button', { name: 'Save', exact: true }).click()
  await expect(app.dialog).toContainText(`Saved as ${join(app.downloads, 'wide.png')}`)
  await app.dialog.getByRole('button', { name: 'Open' }).click()
  await expect.poll(app.opened).toEqual(['wide.png'])
  await app.press('Escape')

  const expectToPaste = (width) =>
    expect(async () => {
      await app.transmit.press('Control+v')
      const pasted = app.window.getByAltText('Preview of image.png').last()
      await expect(pasted).toHaveJSProperty('naturalWidth', width, { timeout: 2000 })
    }).toPass({ timeout: 30_000 })
  await expectToPaste(60)
  await app.press('Alt+ArrowUp', 'Control+c')
  await expectToPaste(3000)
  await app.rightClick(app.log.getByAltText('small.png'), 'Copy')
  await expectToPaste(60)
  // Selected text comes before the picked line.
  await app.transmit.fill('my own words')
  await app.press('Alt+ArrowUp', 'Control+a', 'Control+c')
  await expect.poll(() => app.app.evaluate(({ clipboard }) => clipboard.readText())).toBe('my own words')
})

test('the list of files goes through all history, and leaves out what is hidden', async ({
  office,
  open,
}) => {
  test.skip(...lacking('linux'))
  await sendFile(office, 'recent.txt')
  const [{ file }] = await office.history()
  const stored = {
    ...file,
    sha256: '0'.repeat(64),
    day: '2020-01-01',
    blob: `${'0'.repeat(16)}.${'0'.repeat(16)}`,
  }
  const [cy, pest] = [writerFor(office, 'Cy'), writerFor(office, 'Pest', 'beefbeefbeefbeef')]
  const daysAgo = (days) => Date.now() - days * DAY_MS
  cy.say('last year', { file: { ...stored, name: 'oldest.pdf' }, time: daysAgo(300) })
  for (const name of numbered(100, 'scan')) cy.say('', { file: { ...stored, name }, time: daysAgo(9) })
  for (const text of numbered(200)) cy.say(text, { time: daysAgo(2) })
  pest.say('', { file: { ...stored, name: 'pest.pdf' }, time: daysAgo(1) })
  const app = await openOnDesktop(office, open)
  await app.rightClick(app.row('pest.pdf').locator('.handle'), 'Disable')
  await app.command(`/attach ${office.write('mistake.txt', 'oops')}`)
  await app.press('Enter')
  await expect(app.row('mistake.txt')).toHaveAttribute('data-state', 'sent')
  await app.command('/delete')
  await app.dialog.getByRole('button', { name: 'Delete' }).click()
  await expect(app.row('mistake.txt')).toHaveCount(0)

  await app.window.getByRole('button', { name: 'Files in' }).click()
  const rows = app.dialog.getByRole('list', { name: 'Files' }).getByRole('listitem')
  await app.dialog.getByRole('button', { name: 'Show older files' }).click()
  await expect(app.dialog).toContainText('102 files.')
  await expect(rows.first()).toHaveAccessibleName('recent.txt')
  await expect(app.dialog).not.toContainText('incomplete')
  await rows.first().getByRole('button', { name: 'recent.txt' }).click()
  await expect.poll(app.opened).toEqual(['recent.txt'])
  await app.press('Escape')

  cy.append('{"v":99,"file":{}}\n', cy.fileFor(daysAgo(1)))
  await app.menu('Channel', 'Files…')
  await app.page.keyboard.type('cy old')
  await expect(rows).toHaveText([/oldest\.pdf/])
  await expect(app.dialog).toContainText('This list may be incomplete')
  await expectAccessible(app)
  await rows.getByRole('button', { name: 'Save', exact: true }).click()
  await expect(app.dialog).toContainText('not whole in the shared folder')
  await rows.getByRole('button', { name: 'Go to line' }).click()
  await expect(app.row('last year')).toHaveAttribute('data-picked')
})
