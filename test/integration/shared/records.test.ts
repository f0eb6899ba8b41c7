// The readers of message files, forward and backward, on real files.
import { rmSync, writeFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect } from 'vitest'
import { dayOf } from '../../../shared/common/format/share-paths'
import { DAY_MS } from '../../../shared/common/text/dates'
import { openRecord } from '../../../shared/node/crypto/signed-records'
import { FolderShare } from '../../../shared/node/share/folder-share'
import { FileTail } from '../../../shared/node/station/receive/file-tail'
import { channelBackward } from '../../../shared/node/storage/read-backward'
import { listMessageFiles } from '../../../shared/node/storage/message-files'
import { numbered } from '../../support/office'
import { test, writerFor } from '../../support/stations'

const time = Date.parse('2026-03-04T12:00:00Z')
const bytesOf = (record) => Buffer.from(record.trimEnd())
const textsOf = (records) => records.map(({ fields }) => fields.text)
const sourceFor = (office) => ({
  share: new FolderShare(office.share, () => {}),
  health: { metNewerRecord() {} },
})

async function tailFor(office, history) {
  const source = sourceFor(office)
  return new FileTail(source, (await listMessageFiles(source.share, 1, dayOf(time)))[0], history)
}

async function readOn(tail) {
  const records = await tail.read()
  while (tail.unfinished === 'now') records.push(...(await tail.read()))
  return textsOf(records)
}

async function readBack(office, before) {
  const records = []
  for await (const record of channelBackward(sourceFor(office), 1, () => {}, { before }))
    records.unshift(record)
  return records
}

test('any text survives, and any changed byte is noticed', ({ office }) => {
  const writer = writerFor(office)
  fc.assert(
    fc.property(
      fc.string({ unit: 'binary' }),
      fc.nat(),
      fc.integer({ min: 1, max: 255 }),
      (text, place, flip) => {
        const bytes = bytesOf(writer.record(text))
        expect(openRecord(bytes)).toMatchObject({ sender: writer.identity.fingerprint, fields: { text } })
        // The last character of a signature has four bits to spare.
        bytes[place % (bytes.length - 3)] ^= flip
        expect(openRecord(bytes)).toBeUndefined()
      },
    ),
  )
})

test('the same words from another key have another id', ({ office }) => {
  const [one, other] = [writerFor(office), writerFor(office)].map((writer) =>
    openRecord(bytesOf(writer.record('x', { time }))),
  )
  expect(one.id).not.toBe(other.id)
})

test('however a file is cut up and whatever is between its records, both readers give just those', async ({
  office,
}) => {
  const writer = writerFor(office)
  const piece = fc.oneof(
    {
      weight: 4,
      arbitrary: fc.record({ text: fc.string({ unit: 'binary' }), copies: fc.constantFrom(1, 1, 1, 900) }),
    },
    fc.record({ junk: fc.uint8Array({ min: 1, maxLength: 400 }) }),
    fc.record({
      junk: fc
        .constantFrom('\n', '\r\n', '{"v":1}\n', 'null\n', '\xe4\xb8')
        .map((text) => Buffer.from(text, 'latin1')),
    }),
    fc.record({
      junk: fc.nat(200).map((length) => bytesOf(writer.record('torn', { time })).subarray(0, length)),
    }),
    fc.record({ junk: fc.constantFrom(9000, 250_000, 900_000).map((length) => Buffer.alloc(length, 'x')) }),
  )
  await fc.assert(
    fc.asyncProperty(
      fc.array(piece, { minLength: 1, maxLength: 8 }),
      fc.array(fc.nat(), { maxLength: 5 }),
      async (pieces, cuts) => {
        const texts = pieces.flatMap(({ text, copies }) => text?.repeat(copies) ?? [])
        const file = Buffer.concat(
          pieces.map(
            ({ text, copies, junk }) => junk ?? Buffer.from(writer.record(text.repeat(copies), { time })),
          ),
        )
        rmSync(writer.fileFor(time), { force: true })
        writer.append('', writer.fileFor(time))
        const tail = await tailFor(office)

        const heard = []
        const ends = [...cuts.map((cut) => cut % (file.length + 1)).sort((a, b) => a - b), file.length]
        for (const [at, end] of ends.entries()) {
          writer.append(file.subarray(ends[at - 1] ?? 0, end), writer.fileFor(time))
          heard.push(...(await readOn(tail)))
        }
        expect(heard).toEqual(texts)
        expect(textsOf(await readBack(office))).toEqual(texts)
      },
    ),
  )
})

test('zeros where a record is about to be are waited for', async ({ office }) => {
  const writer = writerFor(office)
  const records = numbered(3).map((text) => writer.record(text, { time }))
  writer.append(records[0] + '\0'.repeat(records[1].length) + records[2], writer.fileFor(time))
  const tail = await tailFor(office)
  expect(await readOn(tail)).toEqual(['line 1'])
  writeFileSync(writer.fileFor(time), records.join(''))
  expect(await readOn(tail)).toEqual(['line 2', 'line 3'])

  writer.append('\0\0\0' + writer.record('after zeros that stay', { time }), writer.fileFor(time))
  await expect.poll(() => readOn(tail)).toEqual(['after zeros that stay'])
})

test('a file that was replaced is read again from its start', async ({ office }) => {
  const writer = writerFor(office)
  writer.say('old', { time })
  const tail = await tailFor(office, { start: { hasPassed: false }, seen: { skipThrough() {} } })
  expect(await readOn(tail)).toEqual([])
  writeFileSync(writer.fileFor(time), writer.record('new', { time }) + writer.record('newer', { time }))
  expect(await readOn(tail)).toEqual(['new', 'newer'])
})

test('a record counts only in the file, day and channel it was signed for', async ({ office }) => {
  const writer = writerFor(office)
  const here = writer.fileFor(time)
  writer.append(writer.record('other channel', { time, channel: 2 }), here)
  writer.append(writer.record('other day', { time: time - DAY_MS }), here)
  writer.append(writerFor(office, 'Other', 'a'.repeat(16)).record('other station', { time }), here)
  writer.say('in place', { time })
  expect(textsOf(await readBack(office))).toEqual(['in place'])
})

test('history merges files and days, and carries on from any record', async ({ office }) => {
  const writers = ['a', 'b', 'c'].map((letter) => writerFor(office, letter, letter.repeat(16)))
  numbered(300).forEach((text, at) => writers[(at * at) % 3].say(text, { time: time + at * 1_000_000 }))
  const all = await readBack(office)
  expect(textsOf(all)).toEqual(numbered(300))
  expect(textsOf(await readBack(office, all[123]))).toEqual(numbered(123))
})
