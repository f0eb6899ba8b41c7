// What the main process does for the menus that the page draws.
import { once } from 'node:events'
import { createServer } from 'node:net'
import { expect, test } from '../support/desktop'
import { lacking } from '../support/needs'
import { textsOf } from '../support/office'

async function request({ page }, name, argument = undefined) {
  const reply = await page.evaluate((call) => window.cb.request(...call), [name, argument])
  if ('problem' in reply) throw new Error(reply.problem)
  return reply.value
}

test('a right-click in a text box is reported in CSS pixels, and the clipboard takes text and pictures', async ({
  open,
}) => {
  const ann = await open('Ann')
  await request(ann, 'setPreferences', { TextSize: '150' })
  await expect
    .poll(() => ann.app.evaluate(({ webContents }) => webContents.getAllWebContents()[0].zoomFactor))
    .toBe(1.5)
  await ann.transmit.fill('breaker')
  await request(ann, 'editText', 'selectAll')
  await request(ann, 'editText', 'cut')
  await expect(ann.transmit).toHaveValue('')
  await request(ann, 'editText', 'paste')
  await expect(ann.transmit).toHaveValue('breaker')

  await request(ann, 'editText', 'selectAll')
  await ann.page.evaluate(() => {
    window.addEventListener(
      'contextmenu',
      ({ clientX, clientY }) => (window.clicked = [clientX, clientY]),
      true,
    )
    window.cb.onEvents((events) => (window.menu ??= events.find(({ type }) => type === 'editMenu')))
  })
  await ann.transmit.click({ button: 'right', position: { x: 20, y: 12 } })
  await ann.page.waitForFunction(() => window.menu)
  const { menu, clicked } = await ann.page.evaluate(() => ({ menu: window.menu, clicked: window.clicked }))
  expect(menu).toMatchObject({ isEditable: true, hasSelection: true, misspelledWord: '', suggestions: [] })
  expect(Math.hypot(menu.x - clicked[0], menu.y - clicked[1])).toBeLessThan(3)
  await ann.press('Escape')

  await expect(request(ann, 'copyPicture', { png: new Uint8Array(9) })).rejects.toThrow('cannot be copied')
  await ann.page.evaluate(async () => {
    const canvas = new OffscreenCanvas(30, 20)
    canvas.getContext('2d').fillRect(0, 0, 30, 20)
    await window.cb.request('copyPicture', {
      png: new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer()),
    })
  })
  await ann.transmit.press('ControlOrMeta+v')
  await expect(ann.window.getByText('image.png')).toBeVisible()
})

test('the spell checker downloads no dictionary, and the locale is that of the system', async ({ open }) => {
  test.skip(...lacking('linux'))
  // Every host name leads to this server, so a download would be seen here and go no further.
  let connections = 0
  const server = createServer((socket) => (connections++, socket.destroy())).listen(0, '127.0.0.1')
  await once(server, 'listening')
  try {
    const ann = await open('Ann', {
      args: [`--host-resolver-rules=MAP * 127.0.0.1:${server.address().port}`],
      env: { LC_ALL: undefined, LC_TIME: 'de_AT.UTF-8', LANG: 'fr_FR.UTF-8' },
    })
    expect(await ann.app.evaluate(({ session }) => session.defaultSession.spellCheckerEnabled)).toBe(false)
    // Linux has no checker of its own, so it does what Windows does for a language that it cannot check.
    await ann.app.evaluate(
      ({ session: { defaultSession } }) =>
        new Promise((resolve) => {
          defaultSession.once('spellcheck-dictionary-download-failure', () => resolve())
          defaultSession.setSpellCheckerLanguages(['de'])
        }),
    )
    expect(connections).toBe(0)
    expect((await request(ann, 'start')).locale).toBe('de-AT')
  } finally {
    server.close()
  }
})

test('lines that are marked as unread stay so after a restart, whatever receipts were sent', async ({
  office,
  open,
}) => {
  let ann = await open('Ann')
  await ann.onAir()
  await office.say('Bob', ['one', 'two', 'three'], ['-c', '2'])
  await office.say('Ann', 'mine', ['-c', '2'])
  await office.say('Bob', ['first', 'second'], ['--to', 'Ann'])
  const missed = async () => textsOf((await request(ann, 'missed')).lines).sort()
  await expect.poll(missed).toEqual(['first', 'one', 'second', 'three', 'two'])
  const { lines } = await request(ann, 'missed')
  const [two, second] = ['two', 'second'].map((text) => lines.find((line) => line.text === text))
  const markRead = async () => {
    for (const { channel } of [two, second]) await request(ann, 'markRead', { channel })
  }
  await expect.poll(() => markRead().then(missed)).toEqual([])

  for (const { channel, id, time } of [two, second])
    await request(ann, 'markUnread', { channel, ref: { id, time } })
  await ann.quit()
  await office.say('Bob', 'four', ['-c', '2'])
  ann = await open('Ann')
  expect(await missed()).toEqual(['four', 'second', 'three', 'two'])
  await expect.poll(() => markRead().then(missed)).toEqual([])
})

test('an attachment on the share can be examined and forwarded', async ({ office, open }) => {
  await office.cb('Bob', ['say', '--file', office.write('plan.txt', 'the plan'), 'here'])
  const ann = await open('Ann')
  const fileOn = async (channel) => (await request(ann, 'history', { channel })).lines[0]?.file
  const source = { channel: 1, file: await fileOn(1) }
  expect(await request(ann, 'examineFile', source)).toEqual({ name: 'plan.txt', size: 8 })
  await request(ann, 'sendFile', { channel: 2, source, text: '', beep: false, color: false })
  await expect.poll(() => fileOn(2)).toMatchObject({ name: 'plan.txt', sha256: source.file.sha256 })
  await expect.poll(() => office.attachedFiles()).toHaveLength(2)
})
