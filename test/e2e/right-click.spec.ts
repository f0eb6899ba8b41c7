import { openDemo } from '../support/demo'
import { expect, test } from '../support/desktop'
import { on } from '../support/office'

const items = (app) => app.page.getByRole('menu').last().locator('.label')
const clipboardOf = ({ app }) => app.evaluate(({ clipboard }) => clipboard.readText())

async function expectMenu(app, target, labels) {
  await target.click({ button: 'right' })
  await expect(items(app)).toHaveText(labels)
  await app.press('Escape')
  await expect(app.page.getByRole('menu')).toHaveCount(0)
}

test('each kind of thing has its menu, by mouse and by the Menu key', async ({ office, open }) => {
  const app = await openDemo(office, open)
  const ON_LINE = ['Reply', 'React…', 'Forward…', 'Copy']
  const ON_THEIRS = [...ON_LINE, 'Mark as unread', 'Pin to top']
  await expectMenu(app, app.row('Both, good').locator('.handle'), ['Message', 'Page', 'Disable'])
  await expectMenu(app, app.row('Lemon or').locator('.text'), ON_THEIRS)
  await expectMenu(app, app.texts.getByText('Shall we go through'), [
    ...ON_LINE,
    'Pin to top',
    'Edit',
    'Delete…',
  ])
  await expectMenu(app, app.log.locator('.thumbnail'), [
    'Enlarge picture',
    'Copy picture',
    'Open file',
    'Save file',
    'Save as…',
    ...ON_THEIRS,
  ])
  await expectMenu(app, app.channel(2), [
    'Go to',
    'Mark as read',
    'Alerts',
    'Monitor',
    'Rename…',
    'Scramble…',
    'Disable',
    'Mark all as read',
  ])
  await expectMenu(app, app.conversation('Ingrid'), [
    'Go to',
    'Mark as unread',
    'Page',
    'Close chat',
    'Mark all as read',
  ])
  await expect(app.log).toHaveAccessibleName('Channel 01 General')

  await app.rightClick(app.channel(2), 'Alerts', 'None')
  await expect(app.channel(2)).toHaveAccessibleName('02 Sales, 3 unread, muted')
  await app.channel(2).focus()
  await app.press('ContextMenu', 'k')
  await expect(app.channel(2)).toHaveAccessibleName('02 Sales, muted')
  await expect(app.channel(2)).toBeFocused()
  await app.press('Escape', 'Alt+ArrowUp', 'Alt+ArrowUp', 'Shift+F10', 'c')
  await expect.poll(() => clipboardOf(app)).toBe('Lemon or chocolate?')

  await app.press('Escape', 'Control+,')
  const watch = app.dialog.getByLabel('Watch words')
  await app.rightClick(watch, 'Paste')
  await expect(watch).toHaveValue('Lemon or chocolate?')
  await app.press('Escape')

  await app.say('see https://example.com/a')
  await expect(app.row('see https')).toHaveAttribute('data-state', 'sent')
  await app.rightClick(app.row('see https').getByRole('link'), 'Copy link')
  await expect.poll(() => clipboardOf(app)).toBe('https://example.com/a')
  await app.rightClick(app.log.locator('.thumbnail'), 'Copy picture')
  await expect.poll(() => clipboardOf(app)).toBe('')
  await app.transmit.press('ControlOrMeta+v')
  await expect(app.window.getByText('image.png')).toBeVisible()
})

test('a forwarded line takes its file along, and a private one warns before it goes to a channel', async ({
  office,
  open,
}) => {
  const app = await openDemo(office, open)
  await app.rightClick(app.log.locator('.attachment'), 'Forward…')
  await app.finish('ingrid')
  await expect(app.log).toHaveAccessibleName('Private with Ingrid Sørensen')
  await expect(app.transmit).toHaveValue(/^Forwarded from Priya Raghunathan:\nLast month/)
  await app.window.getByRole('button', { name: 'Send' }).click()
  await expect(app.row('Forwarded from').getByRole('img', { name: 'Orders by month.png' })).toBeVisible()

  await app.command('/forward')
  await app.finish('lunch')
  await app.page.keyboard.type(' see this')
  await expect(app.window.getByRole('alert')).toContainText('everyone can read it')
  await app.quit()

  const again = await app.reopen()
  await expect(again.window.getByRole('alert')).toContainText('everyone can read it')
  await again.window.getByRole('button', { name: 'Remove Orders' }).click()
  await again.transmit.fill('')
  await again.page.keyboard.type('something else')
  await expect(again.window.getByRole('alert')).toBeHidden()
})

test('lines that are marked as unread stay so while on screen, and after a restart', async ({
  office,
  open,
}) => {
  const app = await openDemo(office, open)
  await app.rightClick(app.row('Lemon or').locator('.text'), 'Mark as unread')
  await expect(app.log.locator('.divider.unread')).toBeVisible()
  await office.say('Duck', 'one more')
  await expect(app.channel(1)).toHaveAccessibleName('01 General, 3 unread')
  await app.rightClick(app.channel(5), 'Mark as unread')
  await expect(app.channel(5)).toHaveAccessibleName('05 Lunch, 1 unread')
  await app.quit()

  const again = await app.reopen()
  await expect(again.channel(1)).toHaveAccessibleName('01 General, 3 unread')
  await expect(again.channel(5)).toHaveAccessibleName('05 Lunch, 1 unread')
  await again.clickChannel(4)
  await again.clickChannel(1)
  await expect(again.channel(1)).toHaveAccessibleName('01 General')
})

test('a line that is waiting for the shared folder can be copied', async ({ office, open }) => {
  const app = await open('Bandit', on(office.path('missing')))
  await app.say('kept for later')
  await app.rightClick(app.row('kept for later').locator('.text'), 'Copy')
  await expect.poll(() => clipboardOf(app)).toBe('kept for later')
})
