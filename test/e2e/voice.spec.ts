import { readFileSync, writeFileSync } from 'node:fs'
import axe from 'axe-core'
import { expect, test } from '../support/desktop'
import { FAKE_MICROPHONE, microphoneStates, soundEvents, speak, watchSound } from '../support/voice'

async function openWithSound(open, who, args = [FAKE_MICROPHONE]) {
  const app = await open(who, { args })
  await app.onAir()
  await watchSound(app.page)
  return Object.assign(app, {
    bar: app.page.getByRole('group', { name: 'Recording' }),
    button: app.window.getByRole('button', { name: 'Record a voice clip' }),
    clips: app.log.getByRole('group', { name: /^Voice clip/ }),
    kept: app.window.locator('.draft-extras .clip'),
    problem: app.window.locator('.transmit > .problem'),
    heard: async () => (await soundEvents(app.page)).map(({ type }) => type),
  })
}

const wholeFiles = (office) => office.attachedFiles().filter((path) => !path.endsWith('.part'))

async function holdAndSpeak({ page }) {
  await page.keyboard.down('F8')
  await speak(page)
}

async function expectMicrophoneClosed({ page, bar }) {
  await expect(bar).toBeHidden()
  await expect.poll(async () => new Set(await microphoneStates(page))).toEqual(new Set(['ended']))
}

/** Tells for each kind of device whether the page can open it by itself. */
const tryDevices = ({ page }, ...kinds) =>
  page.evaluate(
    (all) =>
      Promise.all(
        all.map((kind) =>
          navigator.mediaDevices.getUserMedia(kind).then(
            () => 'opened',
            ({ name }) => name,
          ),
        ),
      ),
    kinds,
  )

async function expectAccessible({ page }) {
  await page.evaluate(axe.source)
  const { violations, passes } = await page.evaluate(() => window.axe.run('.clip, .transmit'))
  expect(passes.map(({ id }) => id)).toContain('button-name')
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id} ${target}`))).toEqual([])
}

/** Sends any bytes as a clip with any length, as another program might. */
async function sendClip({ page }, { bytes, text, duration = 1000, channel = 1 }) {
  const reply = await page.evaluate(
    ({ bytes, duration, ...line }) => {
      const source = { name: 'clip.webm', bytes: new Uint8Array(bytes), duration }
      return window.cb.request('sendFile', { ...line, beep: false, color: false, source })
    },
    { bytes: [...bytes], text, duration, channel },
  )
  expect(reply.problem).toBeUndefined()
}

test('a clip goes from one app to another, which plays it in place or by Monitor', async ({
  office,
  open,
}) => {
  const ann = await openWithSound(open, 'Ann')
  const bob = await openWithSound(open, 'Bob', [])

  await test.step('the microphone is open only while the key is held, and nothing else is allowed', async () => {
    expect(await tryDevices(ann, { audio: true })).toEqual(['NotAllowedError'])
    await ann.transmit.fill('half a thought')
    await holdAndSpeak(ann)
    await expect(ann.bar).toContainText('Recording on 01')
    await expect(ann.page.locator('.recording-frame')).toBeVisible()
    expect(await microphoneStates(ann.page)).toEqual(['live'])
    const screen = { mandatory: { chromeMediaSource: 'desktop' } }
    expect(
      await tryDevices(ann, { video: true }, { audio: true, video: true }, { audio: screen, video: screen }),
    ).toEqual(Array(3).fill('NotAllowedError'))
    expect(await ann.page.evaluate(() => Notification.requestPermission())).toBe('denied')
    await ann.page.keyboard.up('F8')
    await expectMicrophoneClosed(ann)
    await expect(ann.transmit).toHaveValue('half a thought')
  })

  await test.step('it shows its length, waits to be played, and is Opus', async () => {
    await expect(bob.clips).toHaveText(/^0:(?!00)\d\d$/)
    await expect.poll(() => wholeFiles(office)).toHaveLength(1)
    expect(readFileSync(wholeFiles(office)[0]).includes('OpusHead')).toBe(true)
    expect(await bob.heard()).toEqual([])
    const seconds = Number((await bob.clips.textContent()).slice(2))
    await bob.clips.getByRole('button', { name: 'Play' }).click()
    await expect.poll(bob.heard).toEqual(['playing', 'ended'])
    expect(Math.abs((await soundEvents(bob.page))[1].position - seconds)).toBeLessThan(1.5)
  })

  await test.step('a PC with no microphone says so', async () => {
    // A PC that runs the tests may have a microphone, and nothing can hide it.
    const devices = await bob.page.evaluate(async () =>
      (await navigator.mediaDevices.enumerateDevices()).map(({ kind }) => kind),
    )
    if (devices.includes('audioinput')) return
    await bob.press('F8')
    await expect(bob.problem).toHaveText('No microphone was found. Plug one in, and try again.')
  })

  await test.step('a held button sends too, and Monitor plays the clip from another channel', async () => {
    await ann.command('/monitor')
    await bob.rightClick(bob.channel(1), 'Monitor')
    for (const app of [ann, bob]) await expect(app.window.locator('.window-title')).toContainText('monitor')
    await bob.command('/join 2')
    await ann.button.hover()
    await ann.page.mouse.down()
    await speak(ann.page)
    await ann.page.mouse.move(400, 300)
    const naming = bob.page.getByRole('group', { name: 'Now playing' }).textContent()
    await ann.page.mouse.up()
    expect(await naming).toMatch(/Ann on .?01/)
    await expect.poll(bob.heard).toEqual(['playing', 'ended', 'playing', 'ended'])
    await expect(ann.clips).toHaveCount(2)
    expect(await ann.heard()).toEqual([])
  })

  await test.step('a private clip is encrypted, and stays a clip when it is forwarded', async () => {
    const before = office.attachedFiles()
    await ann.command('/query Bob')
    await ann.press('Shift+F8')
    await speak(ann.page)
    await ann.say('not finished')
    await expect(ann.transmit).toHaveValue('not finished')
    await bob.conversation('Ann').click()
    await expect(bob.clips).toHaveText(/^0:\d\d$/)
    const added = () => wholeFiles(office).filter((path) => !before.includes(path))
    await expect.poll(added).toHaveLength(1)
    const [sealed] = added()
    expect(readFileSync(sealed).includes('Opus')).toBe(false)
    await bob.rightClick(bob.clips, 'Forward…')
    await bob.finish('01')
    await expect(bob.kept).toBeVisible()
    await bob.press('Enter')
    await expect.poll(ann.heard).toEqual(['playing', 'ended'])
  })
})

test('Monitor plays in turn, and leaves out what should not be heard', async ({ office, open }) => {
  office.write('CB_SITE.CFG', 'Monitor=1')
  const bob = await open('Bob')
  const ann = await openWithSound(open, 'Ann')
  await holdAndSpeak(ann)
  await ann.page.keyboard.up('F8')
  await expect(ann.clips).toHaveText(/^0:\d\d$/)
  await expect.poll(() => wholeFiles(office)).toHaveLength(1)
  const [ownFile] = office.attachedFiles()
  const bytes = readFileSync(ownFile)
  const send = async (text, clip = {}) => {
    await sendClip(bob, { bytes, text, ...clip })
    await expect(ann.row(text).locator('.track')).toBeVisible()
  }

  await test.step('clips wait while the microphone is open', async () => {
    await ann.press('Shift+F8')
    await send('taken back')
    await bob.command('/delete')
    await bob.dialog.getByRole('button', { name: 'Delete' }).click()
    await expect(ann.row('taken back')).toBeHidden()
    await send('noise', { bytes: Buffer.concat([bytes.subarray(0, 4), Buffer.from('A_OPUS and no more')]) })
    await send('first', { duration: 90_000 })
    await send('second')
    await expect(ann.row('first')).toContainText('1:30')
    await expectAccessible(ann)
    expect(await ann.heard()).toEqual([])
    await ann.press('Escape')
  })
  await expect.poll(ann.heard).toEqual(['playing', 'ended', 'playing', 'ended'])
  await expect(ann.row('noise')).toContainText('This clip is damaged')
  await expect(ann.row('first').locator('.length')).toHaveText(/^0:\d\d$/)

  await test.step('a clip that has been changed on the share is not played', async () => {
    writeFileSync(ownFile, Buffer.concat([bytes.subarray(0, -1), Buffer.of(bytes.at(-1) ^ 1)]))
    await ann.clips.first().getByRole('button', { name: 'Play' }).click()
    await expect(ann.clips.first()).toContainText('damaged in the shared folder')
  })
})

test('a recording that is cancelled sends nothing, and one that is cut short is kept', async ({
  office,
  open,
}) => {
  const ann = await openWithSound(open, 'Ann')
  const { page } = ann
  async function expectKept(reason) {
    await expect(ann.problem).toContainText(reason)
    await expectMicrophoneClosed(ann)
    await page.keyboard.up('F8')
    await expect(ann.kept).toHaveCount(1)
  }
  const discard = () => ann.window.getByRole('button', { name: /^Remove Voice clip/ }).click()

  await test.step('a tap, which ends before the microphone has opened', async () => {
    await page.evaluate(() => {
      for (const type of ['keydown', 'keyup'])
        dispatchEvent(new KeyboardEvent(type, { key: 'F8', code: 'F8' }))
    })
    await expect(ann.problem).toContainText('too short')
    await expectMicrophoneClosed(ann)
  })

  await test.step('Esc, while the key repeats', async () => {
    await holdAndSpeak(ann)
    await ann.press('Escape')
    await page.keyboard.down('F8')
    await expectMicrophoneClosed(ann)
    await page.keyboard.up('F8')
  })

  await test.step('another window takes the focus', async () => {
    await holdAndSpeak(ann)
    await page.evaluate(() => dispatchEvent(new Event('blur')))
    await expectKept('you left the window')
    await ann.press('F9')
    await expect.poll(ann.heard).toContain('playing')
    await discard()
  })

  await test.step('the microphone goes, and Enter sends what there is', async () => {
    await holdAndSpeak(ann)
    await page.evaluate(() => window.sound.tracks.at(-1).stop())
    await expectKept('microphone was disconnected')
    expect(office.attachedFiles()).toEqual([])
    await ann.press('Enter')
    await expect(ann.clips).toHaveCount(1)
  })

  await test.step('a click records, and the clip goes where it was begun', async () => {
    // On a busy machine Playwright's own click can last long enough to count as holding.
    await ann.button.evaluate((button) => {
      const events = ['pointerdown', 'pointerup'].map((type) => new PointerEvent(type, { bubbles: true }))
      for (const event of events) button.dispatchEvent(event)
    })
    await speak(page)
    await ann.command('/join 2')
    await expect(ann.bar).toContainText('Recording on 01')
    await ann.button.click()
    await expectMicrophoneClosed(ann)
    await ann.command('/join 1')
    await expect(ann.clips).toHaveCount(2)
  })

  // Time runs on as usual, until a step moves it.
  await page.clock.install()

  await test.step('the PC sleeps', async () => {
    await holdAndSpeak(ann)
    await page.clock.fastForward('30:00')
    await expectKept('went to sleep')
    await expect(ann.kept).toHaveText(/^0:\d\d$/)
    await discard()
  })

  await test.step('at two minutes a held clip is sent', async () => {
    await holdAndSpeak(ann)
    while (await ann.bar.isVisible()) await page.clock.fastForward(4000)
    await expectMicrophoneClosed(ann)
    await page.keyboard.up('F8')
    await expect(ann.clips.last()).toHaveAccessibleName('Voice clip, 2:00')
    await expect(ann.log).toContainText('only two minutes long')
  })

  await test.step('at two minutes a clip that nobody holds is kept', async () => {
    await ann.press('Shift+F8')
    await expect(page.getByRole('timer')).toBeVisible()
    while (await ann.bar.isVisible()) await page.clock.fastForward(4000)
    await expectKept('only two minutes long')
  })

  await test.step('the question about scrambling comes before sending, and before the next recording', async () => {
    await ann.command('/join 3')
    await holdAndSpeak(ann)
    await office.say('Duck', 'secret', ['-c', '3'], { env: { CBPASSWORD: 'x' } })
    await expect(ann.window).toContainText('not scrambled')
    await page.keyboard.up('F8')
    await expect(ann.dialog).toContainText('Send without scrambling?')
    await ann.press('Escape')
    await expectKept('Nothing was sent yet')
    await ann.press('Shift+F8')
    await expect(ann.dialog).toContainText('Send without scrambling?')
    await expect(ann.bar).toBeHidden()
    await ann.press('Escape')
  })

  await test.step('a refusal of the microphone says what to do', async () => {
    await ann.command('/join 1')
    await ann.app.evaluate(({ session }) =>
      session.defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false)),
    )
    await ann.press('Shift+F8')
    await expect(ann.problem).toContainText('not allowed to use the microphone')
  })
})

test('a site that turns off attachments has no push-to-talk either', async ({ office, open }) => {
  office.write('CB_SITE.CFG', 'Attachments=No')
  const ann = await openWithSound(open, 'Ann')
  await expect(ann.button).toBeHidden()
  await ann.menu('File')
  await expect(ann.menuItem('Settings…')).toBeVisible()
  await expect(ann.menuItem('Voice')).toBeHidden()
  await ann.press('F2')
  await ann.press('F8')
  await expect(ann.problem).toContainText('Your site has turned off')
  expect((await ann.page.evaluate(() => window.cb.request('allowMicrophone'))).problem).toContain(
    'turned off',
  )
  expect(await tryDevices(ann, { audio: true })).toEqual(['NotAllowedError'])
})
