import { execFile } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { mkdirSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { promisify } from 'node:util'
import { expect, test } from '../support/desktop'
import { lacking } from '../support/needs'

const copyPicture = (app, text = undefined) =>
  app.app.evaluate(({ clipboard, ClipboardItem, nativeImage }, text) => {
    const image = nativeImage.createFromBitmap(Buffer.alloc(4 * 64 * 48, 200), { width: 64, height: 48 })
    // Electron 33 takes an object, and 45 a list of items.
    if (!ClipboardItem) return clipboard.write({ image, ...(text && { text }) })
    const picture = new Blob([image.toPNG()], { type: 'image/png' })
    return clipboard.write([new ClipboardItem({ 'image/png': picture, ...(text && { 'text/plain': text }) })])
  }, text)

test('a pasted screenshot is sent on Enter and shows inline, but text beside a picture wins', async ({
  open,
}) => {
  const [ann, bob] = [await open('Ann'), await open('Bob')]
  await copyPicture(ann, 'from a notes app')
  await ann.press('ControlOrMeta+v')
  await expect(ann.transmit).toHaveValue('from a notes app')
  await copyPicture(ann)
  await ann.press('ControlOrMeta+v')
  await expect(ann.window.locator('.draft-extras li')).toHaveText([/image\.png/])
  await ann.press('Enter')
  const picture = bob.row('from a notes app').getByRole('img', { name: 'image.png' })
  await expect(picture).toHaveJSProperty('naturalWidth', 64)
  await picture.click()
  await expect(bob.dialog.locator('img')).toBeVisible()
})

test('dropped files are saved on request, and one that is not whole is pending', async ({ office, open }) => {
  const bytes = randomBytes(3_000_000)
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'
  const files = [
    office.write('in/big.bin', bytes),
    office.write('in/trick.png', svg),
    office.write('in/huge.iso', ''),
  ]
  truncateSync(files[2], 201 * 1024 * 1024)
  const ann = await open('Ann')
  await ann.drop(ann.log, { files })
  await expect(ann.page.getByRole('alert')).toContainText(
    'huge.iso is too large. A file can have up to 200 MB.',
  )
  await ann.say('two files')
  await expect(ann.log.getByRole('button', { name: 'Save' })).toHaveCount(2)
  await ann.quit()

  const blob = office.attachedFiles().find((path) => readFileSync(path).length === bytes.length)
  truncateSync(blob, 1000)
  const bob = await open('Bob')
  mkdirSync(office.path('downloads'))
  await bob.app.evaluate(({ app }, path) => app.setPath('downloads', path), office.path('downloads'))
  await expect(bob.row('big.bin')).toContainText('pending')
  await expect(bob.row('trick.png').getByRole('button', { name: 'Save' })).toBeVisible()
  await expect(bob.log.locator('img')).toHaveCount(0)
  writeFileSync(blob, bytes)
  await bob.row('big.bin').getByRole('button', { name: 'Save' }).click()
  await expect(bob.row('big.bin')).toContainText('saved')
  expect(readdirSync(office.path('downloads'))).toEqual(['big.bin'])
  expect(readFileSync(office.path('downloads/big.bin')).equals(bytes)).toBe(true)
})

test('a dropped file is copied and never moved, and one that has vanished since is named', async ({
  office,
  open,
}) => {
  const app = await open('Ann')
  await app.page.evaluate(() =>
    addEventListener('dragover', ({ dataTransfer }) => (window.effect = dataTransfer.dropEffect)),
  )
  const path = office.write('7zTemp/minutes.txt', 'x')
  const COPY_OR_MOVE = 17
  await app.drop(app.log, { files: [path], dragOperationsMask: COPY_OR_MOVE })
  await expect(app.window.locator('.draft-extras')).toContainText('minutes.txt')
  expect(await app.page.evaluate(() => window.effect)).toBe('copy')
  rmSync(path)
  await app.say('see this')
  await expect(app.page.getByRole('alert')).toContainText('If it came out of an archive')
})

test('the dialog of Attach opens where it was last, also after a restart', async ({ office, open }) => {
  test.skip(...lacking('fileDialogs'))
  const xdotool = (...args) => promisify(execFile)('xdotool', args, { timeout: 30_000 })
  async function attach(typed) {
    const app = await open('Ann')
    await app.command('/attach')
    const dialog = (
      await xdotool('search', '--sync', '--onlyvisible', '--name', 'Choose a file')
    ).stdout.trim()
    // GTK drops keys while it reads a folder, so this types the name afresh until it has been taken.
    await expect(async () => {
      const keys = ['key', 'ctrl+l', 'ctrl+a', 'type', '--args', '1', typed, 'key', 'Return']
      // This command fails if the dialog has closed meanwhile.
      await xdotool('windowfocus', dialog, ...keys).catch(() => undefined)
      await expect(app.window.locator('.draft-extras')).toContainText(basename(typed), { timeout: 3000 })
    }).toPass({ timeout: 30_000 })
    await app.quit()
  }
  const folder = office.plainFolder()
  for (const name of ['first.txt', 'second.txt']) writeFileSync(join(folder, name), 'x')
  await attach(join(folder, 'first.txt'))
  await attach('second.txt')
})

test('a file that the share has no room for waits with its progress, and Cancel takes it back', async ({
  office,
  open,
}) => {
  test.skip(...lacking('mounts'))
  office.mountDisk()
  office.write('big.bin', randomBytes(5_000_000))
  const app = await open('Ann')
  await app.command('/attach big.bin')
  await expect(app.window.locator('.draft-extras')).toContainText('big.bin')
  await app.press('Enter')
  await expect(app.log).toContainText('the disk is full')
  await expect(app.log.getByRole('progressbar')).toBeVisible()
  await app.log.getByRole('button', { name: 'Cancel' }).click()
  await expect(app.row('big.bin')).toHaveCount(0)
  expect(office.attachedFiles()).toEqual([])
})

test('a file sent just before Quit is not lost', async ({ office, open }) => {
  truncateSync(office.write('big.bin', ''), 80_000_000)
  const app = await open('Ann')
  await app.command('/attach big.bin')
  await expect(app.window.locator('.draft-extras')).toContainText('big.bin')
  await app.say('last thing')
  await app.quit()
  await office.say('Ann', 'next day')
  expect(await office.history()).toMatchObject([{ text: 'last thing' }, { text: 'next day' }])
  expect((await office.cb('Bob', ['save', 'big.bin'])).status).toBe(0)
})
