import { mkdirSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs'
import { basename } from 'node:path'
import { expect } from 'vitest'
import { helperShare } from '../../../shared/node/share/helper-share'
import { PathFinder } from '../../../shared/node/share/path-finder'
import { whyNotOpen } from '../../../shared/node/util/may-open'
import { needing } from '../../support/needs'
import { HELPER, stationFor, test } from '../../support/stations'

/** Gives a station's attachments, and files that it has sent, each given as a name and a text. */
async function withFiles(office, ...files) {
  const ann = await stationFor(office, 'Ann')
  const { attachments } = ann.station
  for (const [name, text] of files)
    await attachments.send(1, { name, bytes: Buffer.from(text) }, { text: '' })
  await expect.poll(() => [ann.lines().length, attachments.waitingUploads]).toEqual([files.length, 0])
  return [attachments, ...ann.lines().map(({ file }) => file)]
}

test('a file is saved once, however often it is opened, and never in place of another', async ({
  office,
}) => {
  const [attachments, first, second] = await withFiles(office, ['plan.txt', 'one'], ['plan.txt', 'two'])
  const open = async (file) => basename(await attachments.saveOnce(1, file, office.path('saved')))
  const names = []
  for (const file of [first, second, first, second]) names.push(await open(file))
  expect(names).toEqual(['plan.txt', 'plan (2).txt', 'plan.txt', 'plan (2).txt'])

  writeFileSync(office.path('saved/plan.txt'), 'own')
  expect([await open(first), await open(first)]).toEqual(['plan (3).txt', 'plan (3).txt'])
  expect(readFileSync(office.path('saved/plan.txt'), 'utf8')).toBe('own')
})

test(
  'a name that is too long for the disk is sent whole, and saved with its ending',
  needing('linux'),
  async ({ office }) => {
    const name = `${'議'.repeat(200)}.xlsx`
    const [attachments, file] = await withFiles(office, [name, 'figures'])
    expect(file.name).toBe(name)
    for (const how of ['save', 'save', 'saveOnce']) await attachments[how](1, file, office.path('saved'))
    expect(readdirSync(office.path('saved')).sort()).toEqual([
      `${'議'.repeat(81)}… (2).xlsx`,
      `${'議'.repeat(82)}….xlsx`,
    ])
  },
)

test('Save as replaces a file only with a whole one', async ({ office }) => {
  const [attachments, file] = await withFiles(office, ['plan.txt', 'the new plan'])
  const path = office.write('mine/chosen.txt', 'old')
  await attachments.saveAs(1, file, path)
  expect(readFileSync(path, 'utf8')).toBe('the new plan')

  writeFileSync(path, 'old')
  truncateSync(office.attachedFiles()[0], 3)
  await expect(attachments.saveAs(1, file, path)).rejects.toThrow('not whole')
  expect([readdirSync(office.path('mine')), readFileSync(path, 'utf8')]).toEqual([['chosen.txt'], 'old'])
})

// On Linux the stream of a file is an ordinary file beside it, and a folder of that name makes it fail.
test('on Windows a document opens only once it has its mark', needing('linux'), async ({ office }) => {
  const [good, unmarkable, program] = ['a.docx', 'b.docx', 'c.docx.exe'].map((name) => office.write(name, ''))
  mkdirSync(`${unmarkable}:Zone.Identifier`)
  expect(await whyNotOpen(good, 'win32')).toBeUndefined()
  expect(readFileSync(`${good}:Zone.Identifier`, 'utf8')).toContain('ZoneId=3')
  expect(await whyNotOpen(unmarkable, 'win32')).toContain('cannot mark it')
  expect(await whyNotOpen(program, 'win32')).toContain('opens only common documents')
})

test('the helper process finds a file or a folder, and says when there is none', async ({ office }) => {
  office.write('drive/docs/plan.txt', '')
  const onDisk = (path) => office.path(path.replace('S:', 'drive').replaceAll('\\', '/'))
  const finder = new PathFinder((path, onChange) => helperShare(HELPER)(onDisk(path), onChange))
  for (const path of ['S:\\docs', 'S:\\docs\\plan.txt'])
    expect(await finder.find(path, office.share)).toMatchObject({ found: { path } })
  for (const path of ['S:\\gone', 'S:\\docs\\plan.txt\\inside'])
    await expect(finder.find(path, office.share)).rejects.toThrow('moved or renamed')
})
