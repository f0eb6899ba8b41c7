import fc from 'fast-check'
import { expect, test } from 'vitest'
import { attachmentSchema } from '../../../../shared/common/format/records'
import { isDocumentOrMedia, isShownAsPicture } from '../../../../shared/common/text/file-kinds'
import { safeFileName, savedFileName } from '../../../../shared/common/text/file-names'

test.each([
  'Quarterly budget review for the northern sales region 2026 - final.xlsx',
  '.gitignore',
  '.env.local',
  '-draft-.txt',
  'two  spaces.txt',
  'Screenshot at 6.56.00\u202fPM.png',
  '議事録\u3000十二月.docx',
  'نامه\u200cها.pdf',
  '👩\u200d💻.png',
  `${'議'.repeat(200)}.pdf`,
  `${'a'.repeat(251)}.pdf`,
])('%s is sent and shown whole', (name) => {
  expect(safeFileName(name)).toBe(name)
})

test.each([
  ['../../x.txt', 'x.txt'],
  ['C:\\a\\CON.txt', '_CON.txt'],
  ['nul  .txt', '_nul  .txt'],
  ['a\u202Egpj.exe', 'agpj.exe'],
  ['a.e\u200dxe', 'a.exe'],
  ['x.exe. .', 'x.exe'],
  [`a.pdf${' '.repeat(90)}.exe`, 'a.pdf .exe'],
  ['a:b', 'a_b'],
  ['..', 'file'],
])('%j becomes %s', (name, safe) => {
  expect(safeFileName(name)).toBe(safe)
})

test.each([
  ['report.pdf', 'report (2).pdf'],
  ['.gitignore', '.gitignore (2)'],
  ['.env.local', '.env (2).local'],
  ['backup.tar.gz', 'backup (2).tar.gz'],
  ['Minutes 1.2 final', 'Minutes 1.2 final (2)'],
  [`${'a'.repeat(251)}.pdf`, `${'a'.repeat(244)}… (2).pdf`],
  [`${'議'.repeat(200)}.pdf`, `${'議'.repeat(81)}… (2).pdf`],
])('the second copy of %s keeps its ending', (name, second) => {
  expect(savedFileName(name, 2, 'bytes')).toBe(second)
})

test('a cut never gives a name another ending', () => {
  expect(savedFileName(`${'é'.repeat(124)}.exe${'x'.repeat(40)}`, 1, 'bytes')).toMatch(/\.exe…$/)
})

test('any name becomes one that fits a record, and is safe on every disk', () => {
  const pieces = fc.oneof(
    fc.constantFrom('.', ' ', '/', '\\', 'nul', ':', '\0', '\u200d', '.pdf', '.exe', '😀'.repeat(70)),
    fc.string({ unit: 'binary' }),
  )
  fc.assert(
    fc.property(fc.array(pieces), fc.integer({ min: 1, max: 200 }), (parts, number) => {
      const name = safeFileName(parts.join(''))
      const saved = savedFileName(name, number, 'bytes')
      expect(attachmentSchema.shape.name.safeParse(name).success).toBe(true)
      expect(safeFileName(name)).toBe(name)
      expect(saved).toMatch(/^(?!nul *(\.|$))[^\p{Cc}\p{Cs}<>:"/\\|?*]+(?<![. ])$/iu)
      expect(Buffer.byteLength(saved)).toBeLessThanOrEqual(255)
      expect(isDocumentOrMedia(saved)).toBe(isDocumentOrMedia(name))
    }),
    { numRuns: 2000 },
  )
})

test.each(['a.pdf', 'A.XLSX', 'v1.2.docx', 'setup.exe.txt', 'a.png.', 'talk.mp4', '.notes.txt'])(
  '%s may be opened',
  (name) => {
    expect(isDocumentOrMedia(savedFileName(name, 2, 'units'))).toBe(true)
  },
)

test.each([
  ...'exe bat js lnk url scf hta msi iso zip jar desktop command one eml chm'
    .split(' ')
    .map((kind) => `a.${kind}`),
  ...'docm xlsm xlsb xlam pptm doc xls ppt rtf slk iqy html svg xml m3u'
    .split(' ')
    .map((kind) => `a.${kind}`),
  'a.pdf.exe',
  'a.pdf.exe. . ',
  'a\u202Efdp.exe',
  'a.exe\u202E',
  'a.pdf\0.exe',
  'a.m\u212Av',
  'a．pdf',
  '.pdf',
  'pdf',
])('%j is never opened', (name) => {
  expect(isDocumentOrMedia(savedFileName(name, 1, 'units'))).toBe(false)
})

test('the app displays only bitmaps of a moderate size', () => {
  const files = [
    ['a.JPG', 1000],
    ['a.svg', 1000],
    ['a.png', 21 * 1024 * 1024],
  ]
  expect(files.map(([name, size]) => isShownAsPicture({ name, size }))).toEqual([true, false, false])
})
