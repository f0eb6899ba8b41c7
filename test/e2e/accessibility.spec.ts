import { renameSync } from 'node:fs'
import { join } from 'node:path'
import axe from 'axe-core'
import { openDemo } from '../support/demo'
import { expect, test } from '../support/desktop'
import { lacking } from '../support/needs'

/** Light has the same elements as Dark, in the same places, so only the rules about color can find anything new. */
async function expectNoViolations(app, screen) {
  if (await app.page.evaluate(() => !window.axe)) await app.page.evaluate(axe.source)
  const { violations, passes } = await app.page.evaluate(() =>
    window.axe.run({
      // Describing every element that passes takes longer than checking it.
      resultTypes: ['violations'],
      runOnly:
        document.documentElement.dataset.theme === 'light'
          ? ['color-contrast', 'link-in-text-block']
          : undefined,
    }),
  )
  expect(passes.map(({ id }) => id)).toContain('color-contrast')
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map(({ target, failureSummary }) => `${id} ${target} ${failureSummary}`),
  )
  expect.soft(found, screen).toEqual([])
}

for (const theme of ['Dark', 'Light', '1990']) {
  test(`every screen works by keyboard alone and passes axe-core: ${theme}`, async ({ office, open }) => {
    office.write(
      'CB_SITE.CFG',
      `Theme=${theme}\nChannel 01=General\nPage=node \\N\nMistake=1\nName=Bo Darville`,
    )
    office.write('two.txt', 'one\ntwo')
    await office.say('Duck', 'see https://example.com', ['--beep', '--color'])
    await office.say('Duck', 'plain, with https://example.com')
    await office.say('Duck', 'secret', [], { env: { CBPASSWORD: 'x' } })
    const app = await open('Bandit')
    await office.listen('Snowman', ['-c', '3'])
    await office.say('Duck', 'unread', ['-c', '2'])
    await expect(app.channel(2)).toHaveAccessibleName('02, 1 unread')

    /** Each step is keys to press, or text to type, and then something that must be on the screen. */
    const visit = async (steps, sign) => {
      for (const step of steps) await (step.text ? app.page.keyboard.type(step.text) : app.press(step))
      await expect(app.page.getByText(sign).last()).toBeVisible()
      await expectNoViolations(app, sign)
    }
    await visit([], 'There are scrambled lines')
    await visit(['F2', 'w', 's', 'Alt+a', 'b', 'Alt+a', 'c', 'Alt+a'], 'Color on')
    await visit(['Escape', 'F2', 'c', 'End', 'F1'], 'No channel is disabled')
    await visit(['F1', 't'], 'Show another channel')
    await visit(['F2', 'F2', 'c', 's', 'Enter', 'Enter'], 'Type a password')
    await visit([{ text: 'x\n' }], 'is scrambled.')
    await visit(['F1'], 'Type in the line')
    await visit(['Escape', 'F2', 'h', 'a'], 'Your key')
    await visit(['Escape', 'F2', 'u', 'h'], 'short name')
    await visit(['Escape', 'F2', 'u', 'p'], 'Their network name')
    await visit(['Escape', 'F2', 'f', 's'], 'Use this folder')
    await visit(['Escape', 'F2', 'f', 'i'], 'To join you')
    await visit(['Escape', 'F2', 'c', 'w'], 'New channel')
    await visit(['Escape', 'Alt+ArrowUp', 'Shift+F10'], 'Mark as unread')
    await visit(['f'], 'Forward to')
    await visit(['Escape', 'Escape', 'F2', 'f', 'd', { text: 'echo hello\n' }], 'The command finished')
    await visit(['Enter', 'F2', 'f', 'l', 'o'], 'Open a logfile')
    await visit([{ text: 'two.txt\n' }], 'That file exists')
    await visit(['Escape', 'F2', 'f', 't', 'm', { text: 'two.txt\n' }], 'line 1 of 2')
    await visit(['Escape', 'Control+,'], 'Watch words')
    await visit(['Escape', 'F2', 'h', 'd'], 'CB Radio can work here')
    await visit(['Escape', 'Control+k'], 'notes to yourself')
    await visit(['Escape', 'Control+f', { text: 'plain' }], '1 line.')
    await visit(['Enter', 'Control+r', { text: '/react 👍\n' }], '👍 1')
    await visit([{ text: '/attach two.txt\n' }], '7 B')
    await visit(['Enter', { text: '/' }], '/about')
    await visit(['Backspace', { text: '/delete\n' }], 'Delete this line?')
    await visit(['Escape', { text: '/query duck\n' }], 'Just the two of you')
    await visit([{ text: '/join 1\n' }, 'F2', 'c', 'd', 'Enter'], 'This channel is disabled')
    if (!lacking('shareMoves')[0]) {
      renameSync(office.share, office.path('away'))
      await visit([{ text: 'stuck\n' }], '1 line waiting')
    }
    await app.quit()
    // Mark the channel as locked by hand, because a key store would have kept the password.
    office.write(join(office.profile('Bandit'), 'scrambled/01'), '')

    const again = await open('Bandit', { env: { CBDIRECTORY: undefined } })
    await again.press('F2', 'c', 'e', 'Enter')
    await expect(again.window).toContainText('Locked')
    await expectNoViolations(again, 'first run, locked')
  })
}

test('a busy office passes axe-core, with a card and in a narrow window', async ({ office, open }) => {
  const app = await openDemo(office, open)
  for (const theme of ['Dark', 'Light', '1990']) {
    await app.command(`/theme ${theme}`)
    await expect(app.page.locator('html')).toHaveAttribute('data-theme', new RegExp(theme, 'i'))
    await app.resize(1280, 800)
    await expect(app.roster).toBeVisible()
    await expectNoViolations(app, `${theme} office`)
    await app.person('María').first().click()
    await expect(app.dialog).toContainText('Another key')
    await expectNoViolations(app, `${theme} card`)
    await app.press('Escape')
    await app.resize(360, 600)
    await expect(app.roster).toBeHidden()
    await app.press('Alt+l')
    await expect(app.channel(1)).toBeVisible()
    await expectNoViolations(app, `${theme} narrow`)
    await app.press('Escape')
  }
})

test('at 800×500 and 200% zoom the conversation and the menus still fit', async ({ office, open }) => {
  await office.say('Duck', 'hello')
  const app = await open('Bandit')
  await app.resize(800, 500)
  await expect(async () => {
    await app.press('ControlOrMeta+=')
    expect(await app.page.evaluate(() => innerWidth)).toBe(400)
  }).toPass({ intervals: [50] })
  await expect(app.row('hello')).toBeInViewport({ ratio: 1 })
  await expect(app.transmit).toBeInViewport({ ratio: 1 })
  await app.press('F2', 'w', 'z')
  await expect(app.menuItem('Normal size')).toBeInViewport({ ratio: 1 })
  await app.press('n')
  await expect.poll(() => app.page.evaluate(() => innerWidth)).toBe(800)
})
