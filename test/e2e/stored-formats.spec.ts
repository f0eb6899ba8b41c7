import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from '../support/desktop'
import { copyFolder, ROOT } from '../support/office'

function copySample(office, name) {
  const sample = join(ROOT, 'test/fixtures/format-1', name)
  copyFolder(join(sample, 'share'), office.share)
  copyFolder(join(sample, 'profile'), office.profile('Bandit'))
  const path = join(office.profile('Bandit'), 'desktop.json')
  office.write(
    path,
    readFileSync(path, 'utf8').replace(/\bSHARE\b/g, () => JSON.stringify(office.share).slice(1, -1)),
  )
}

test('a profile of format 1 opens as it was left', async ({ office, open }) => {
  copySample(office, 'desktop')
  const app = await open('Bandit')
  await expect(app.logs).toHaveCount(2)
  await expect(app.row('The usual place?')).toBeVisible()
  await expect(app.row('Fire drill')).toHaveCount(0)
  await expect(app.channel(7)).toHaveAccessibleName(/locked/)
  await app.command('/greet')
  await expect(app.row('waves')).toBeVisible()
})

test('the names of people and channels in format 1 are shown', async ({ office, open }) => {
  copyFolder(join(ROOT, 'test/fixtures/format-1/named/share'), office.share)
  const app = await open('Duck')
  await expect(app.channel(1)).toContainText('Depot')
  await app.row('Good morning').getByText('Carrie Field').click()
  await expect(app.dialog).toContainText('Dispatch')
})

test('lines that were left unread in format 1 still are, and For you keeps its entry', async ({
  office,
  open,
}) => {
  copySample(office, 'read')
  const app = await open('Bandit')
  await expect(app.log).toContainText(/line 3\s*New/)
  await expect(app.channel(2)).toHaveAccessibleName(/unread, for you/)
  await app.press('Control+Shift+Y')
  await expect(app.dialog.getByRole('option')).toContainText(['the last one'])
})
