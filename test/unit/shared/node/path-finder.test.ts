import { win32 } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseWindowsPath } from '../../../../shared/common/text/windows-paths'
import { PathFinder } from '../../../../shared/node/share/path-finder'

const { raw } = String
const SHARE = raw`\\FS1\chat`

/** A finder on a PC where each path resolves as `resolve` says. `touched` has every path that it has looked at. */
function finderOn(resolve = (path) => path) {
  const touched = []
  const finder = new PathFinder((path) => ({
    describeFolder: async () => (touched.push(path), { realPath: resolve(path) }),
    close: async () => undefined,
  }))
  return { finder, touched }
}

const failing = (code) => () => {
  throw Object.assign(new Error(code), { code })
}

test.each([
  [raw`\\fs1\docs\plan.xlsx`, raw`\\fs1\docs\plan.xlsx`],
  ['//Fs1/docs/Q1 plan.xlsx', raw`\\Fs1\docs\Q1 plan.xlsx`],
  [raw`\\?\UNC\fs1\docs\a`, raw`\\fs1\docs\a`],
  [raw`\\fs1\docs\..\..\..\other\a`, raw`\\fs1\docs\other\a`],
  [raw`\\fs1\\docs\.\a. \b.exe.`, raw`\\fs1\docs\a\b.exe`],
  [raw`S:\Büro #1 (日本)\a`, raw`S:\Büro #1 (日本)\a`],
  [raw`s:\..\\other\a`, raw`s:\other\a`],
  [raw`\\?\S:\a`, raw`S:\a`],
])('%s is looked for without a question, as %s', async (text, path) => {
  const { finder, touched } = finderOn()
  expect(await finder.find(text, SHARE)).toMatchObject({ found: { path, isRoot: false } })
  expect(touched).toEqual([path])
})

test('only a whole drive or share is a root', () => {
  const roots = ['S:', 'S:/', raw`S:\a\..`, raw`\\fs1\setup.exe`].map(parseWindowsPath)
  expect(roots.map(({ path, isRoot }) => isRoot && path)).toEqual([
    'S:\\',
    'S:\\',
    'S:\\',
    '\\\\fs1\\setup.exe\\',
  ])
})

test.each([
  [raw`\\other\docs`, 'other'],
  ['//OTHER/docs', 'other'],
  [raw`\/other/docs`, 'other'],
  [raw`\\?\unc\other\docs`, 'other'],
  [raw`\\fs1.example\docs`, 'fs1.example'],
  [raw`\\fs1.\docs`, 'fs1.'],
  [raw`\\fs10\docs`, 'fs10'],
  [raw`\\fſ1\docs`, 'fſ1'],
  [raw`\\fs1@SSL@8443\DavWWWRoot\a`, 'fs1@ssl@8443'],
  [raw`\\fs1@80\docs`, 'fs1@80'],
  [raw`\\other\docs\..\..\fs1\chat`, 'other'],
])('%s is not touched until %s is confirmed', async (text, server) => {
  const { finder, touched } = finderOn()
  for (const confirmed of [undefined, 'another'])
    expect(await finder.find(text, SHARE, confirmed)).toEqual({ unconfirmedServer: server })
  expect(touched).toEqual([])
  expect(await finder.find(text, SHARE, server)).toHaveProperty('found')
  expect(await finder.find(text, SHARE)).toHaveProperty('found')
  expect(await finder.find(raw`\\another\docs`, SHARE)).toEqual({ unconfirmedServer: 'another' })
})

test.each([
  raw`\\.\pipe\a`,
  raw`\\.\UNC\other\docs`,
  raw`\\.\C:\a`,
  raw`\\?\GLOBALROOT\Device\Mup\other\docs`,
  raw`\\?\C:\..\UNC\other:\docs`,
  raw`\??\UNC\other\docs`,
  raw`\\\other\docs`,
  raw`\\;LanmanRedirector\other\docs`,
  raw`\\fs1@other\docs`,
  raw`\\fs1\..\other\docs`,
  raw`\\fs1\pipe\a`,
  raw`\\fs1\IPC$`,
  raw`\\fs1`,
  raw`S:\a\.. \b`,
  raw`S:\COM1.txt`,
  raw`S:\a.txt:stream`,
  raw`S:\a.{00000000-0000-0000-0000-000000000000}.\b`,
  'S:\\a\u202Efdp.exe',
  'S:\\a\0',
  'S:a',
  'shell:startup',
  'file://other/docs',
  '/etc/passwd',
  '',
])('%j is refused, and never touched', async (text) => {
  const { finder, touched } = finderOn()
  await expect(finder.find(text, SHARE, 'other')).rejects.toThrow('not the path of an ordinary file')
  expect(touched).toEqual([])
})

test('a shared folder on a mapped drive stands for the server behind it', async () => {
  const { finder, touched } = finderOn((path) => path.replace('S:', raw`\\FS1\office`))
  expect(await finder.find(raw`\\other\docs`, raw`S:\chat`)).toEqual({ unconfirmedServer: 'other' })
  expect(touched).toEqual([raw`S:\chat`])
  expect(await finder.find(raw`\\fs1\docs`, raw`S:\chat`)).toHaveProperty('found')
})

test.each([(path) => path, failing('ETIMEDOUT')])(
  'a drive with no known server vouches for none',
  async (resolve) => {
    const { finder } = finderOn(resolve)
    expect(await finder.find(raw`\\fs1\docs`, raw`C:\chat`)).toEqual({ unconfirmedServer: 'fs1' })
  },
)

test.each([
  ['ENOENT', raw`S:\a`, /moved or renamed.*drive S\./],
  ['ENOENT', raw`\\fs1\docs\a`, /the server fs1\./],
  ['ETIMEDOUT', raw`\\fs1\docs\a`, /does not answer/],
  ['UNKNOWN', raw`\\fs1\docs\a`, /network or VPN/],
  ['EPERM', raw`S:\a`, /permission is denied/],
])('%s is put into words', async (code, text, message) => {
  await expect(finderOn(failing(code)).finder.find(text, SHARE)).rejects.toThrow(message)
})

test('whatever is written, Node takes the result for the same place, on the server that was checked', () => {
  const pieces = fc.constantFrom(
    '\\',
    '/',
    '\\\\',
    '..',
    '.',
    ' ',
    '?',
    '@',
    'UNC',
    'fs1',
    'other',
    'S:',
    '80',
  )
  const start = fc.constantFrom('', '\\\\fs1\\', '\\\\fs1\\docs\\', 'S:\\', '\\\\?\\')
  fc.assert(
    fc.property(start, fc.array(pieces), (first, rest) => {
      const parsed = parseWindowsPath(first + rest.join(''))
      if (!parsed) return
      expect(win32.resolve(parsed.path)).toBe(parsed.path)
      expect(/^\\\\([^\\]*)/.exec(parsed.path)?.[1].toLowerCase()).toBe(parsed.server)
      expect(parseWindowsPath(parsed.path)).toEqual(parsed)
    }),
    { numRuns: 3000 },
  )
})
