import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import iconv from 'iconv-lite'
import { expect } from 'vitest'
import { Logfile } from '../../../shared/node/profile/logfile'
import { runProgram } from '../../../shared/node/util/run-program'
import { readForTransmitting, readLines } from '../../../shared/node/util/text-file'
import { numbered, textsOf } from '../../support/office'
import { test } from '../../support/stations'

test.for([
  ['utf-8', '日本語 🎉'],
  ['utf-16le', 'Grüße aus Köln'],
  ['windows-1252', '“Déjà vu” – it’s €5, señor'],
  ['cp437', '┌──┬──┐ ░▒▓ Müller │ 12 │'],
  ['cp437', '╔═╗'],
  ['cp850', 'São João, Größe'],
])('a file in %s reads as written: %s', async ([encoding, line], { office }) => {
  const path = office.write('file.txt', iconv.encode(`${line}\r\n\r\n\tindented\r`, encoding))
  expect(await readForTransmitting(path)).toEqual({ name: 'file.txt', lines: [line, '\tindented'] })
})

test('a file whose code page is a guess is read with a warning', async ({ office }) => {
  const bytes = iconv.encode('営業部\r\nお知らせ', 'shift_jis')
  const [path, lines, warnings] = [office.write('note.txt', bytes), ['営業部', 'お知らせ'], []]
  const warning = expect.stringMatching(/note\.txt .*shift_jis.*UTF-8/)
  expect(await readForTransmitting(path)).toMatchObject({ lines, warning })
  expect([await readLines(path, (text) => warnings.push(text)), warnings]).toEqual([lines, [warning]])
  const { stderr } = await office.cb('Ann', ['say'], { input: bytes, env: { LC_ALL: 'C' } })
  expect(stderr).toMatch(/^[^\n]*input .*shift_jis.*UTF-8\.\s*$/)
  expect(textsOf(await office.history())).toEqual(lines)
})

test('the padding after a DOS end mark is dropped', async ({ office }) => {
  expect((await readForTransmitting(office.write('a', `text\r\n\x1a${'\0'.repeat(90)}`))).lines).toEqual([
    'text',
  ])
})

test.for([
  ['an archive', gzipSync(numbered(500).join()), /binary/],
  ['zeros', Buffer.alloc(100), /binary/],
  ['a PDF', '%PDF-1.4\n1 0 obj', /binary/],
  ['blank lines', ' \n\n', /empty/],
  ['a long line', `ok\n\n${'x'.repeat(20_001)}`, /line 3 .*20,000/],
  ['many lines', 'x\n'.repeat(10_001), /up to 10,000 lines; this one has 10,001/],
])('refuses %s', async ([, content, cause], { office }) => {
  await expect(readForTransmitting(office.write('file', content))).rejects.toThrow(cause)
})

test('a logfile that Notepad saved as UTF-16 is continued so', async ({ office }) => {
  const path = office.write('cb.log', Buffer.from('\ufeffold\r\n', 'utf16le'))
  const logfile = await Logfile.open(path, 'append', expect.fail)
  await logfile.write(['Grüße'])
  await logfile.close()
  expect(readFileSync(path, 'utf16le')).toMatch(/^\ufeffold\r\nGrüße\r?\n$/)
})

test('endless output is cut, and its program stopped', async ({ office }) => {
  const script = 'process.stdout.write("x".repeat(1e6)); setInterval(() => {}, 1000)'
  const outcome = await runProgram(process.execPath, ['-e', script], { cwd: office.folder, timeoutMs: 4000 })
  expect(outcome).toMatchObject({ succeeded: false, ending: expect.stringContaining('did not finish') })
  expect(outcome.output).toBe(`${'x'.repeat(65_536)}\n[Only the first 64 KB of the output are shown.]`)
})
