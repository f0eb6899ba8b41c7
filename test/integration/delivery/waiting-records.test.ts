// What becomes of records that wait in the outbox while things change.
import * as fs from 'node:fs'
import { join } from 'node:path'
import { describe, expect, vi } from 'vitest'
import { DAY_MS } from '../../../shared/common/text/dates'
import { needing } from '../../support/needs'
import { on, textsOf } from '../../support/office'
import { cbOfRelease } from '../../support/releases'
import { shareWith, stationFor, test } from '../../support/stations'

const PASSWORD = { passwords: new Map([[1, 'convoy']]) }
const outboxOf = (office, folder = 'outbox') => office.files(join(office.profile('Ann'), folder))
const noticesOf = (person) => textsOf(person.of('notice'))
const rewrite = (path, change) =>
  fs.writeFileSync(path, JSON.stringify(change(JSON.parse(fs.readFileSync(path, 'utf8')))))

/** Moves this process's clock, and the file server's as the station measures it. */
function clocksOf(office) {
  const realNow = Date.now
  const ahead = { pc: 0, server: 0 }
  const spy = vi.spyOn(Date, 'now').mockImplementation(() => realNow() + ahead.pc * DAY_MS)
  office.cleanUps.push(() => spy.mockRestore())
  const wrap = (share) => ({
    overwrite: async (...args) => (await share.overwrite(...args)) + ahead.server * DAY_MS,
  })
  return { set: (pc, server = pc) => Object.assign(ahead, { pc, server }), wrap, openShare: shareWith(wrap) }
}

async function runOnce(office, options) {
  const ann = await stationFor(office, 'Ann', { onAir: false, ...options })
  await ann.station.share.flush()
  await ann.station.close()
  return ann
}

describe('a change that has waited', needing('shareMoves'), () => {
  async function leaveChange(office, change, options = {}) {
    const ann = await stationFor(office, 'Ann', { onAir: false, ...options })
    await ann.say('secret')
    const [{ id, time }] = ann.lines()
    fs.renameSync(office.share, office.path('away'))
    await ann.station.amend(1, { ...change, target: { id, time } })
    await ann.station.close()
    fs.renameSync(office.path('away'), office.share)
  }
  const recordCount = (office) => office.everythingIn(office.share, /\.jsonl$/).match(/"sig"/g).length

  test.for([
    [
      'a delete',
      { kind: 'delete', text: '' },
      {},
      /^A deletion of yours on channel 01 was not sent.*14 days/,
    ],
    ['an edit', { kind: 'edit', text: 'better words' }, {}, /^An edit .* You wrote: better words$/],
    [
      'a delete whose password is not known',
      { kind: 'delete', text: '' },
      PASSWORD,
      /^A deletion .* not sent/,
    ],
  ])('too long is given up, and the sender is told: %s', async ([, change, options, notice], { office }) => {
    await leaveChange(office, change, options)
    const { set, openShare } = clocksOf(office)
    set(21)
    const ann = await runOnce(office, { openShare })
    expect(noticesOf(ann)).toEqual([expect.stringMatching(notice)])
    expect([ann.of('sent'), ann.of('givenUp').length, outboxOf(office), recordCount(office)]).toEqual([
      [],
      1,
      [],
      1,
    ])
  })

  test('too long under the first release, and cannot be read, is sent with a warning', async ({ office }) => {
    await leaveChange(office, { kind: 'delete', text: '' }, PASSWORD)
    rewrite(outboxOf(office)[0], ({ v, directory, channel, sender, bodies, lasts }) => ({
      v,
      directory,
      channel,
      sender,
      bodies,
      lasts,
    }))
    const { set, openShare } = clocksOf(office)
    set(21)
    expect(noticesOf(await runOnce(office, { openShare }))).toEqual([
      expect.stringMatching(/waited 21 days.*deletion/),
    ])
  })

  test("outlasts a server's clock that is a year fast, and counts after 13 days", async ({ office }) => {
    await leaveChange(office, { kind: 'delete', text: '' })
    const { set, openShare } = clocksOf(office)
    set(0, 365)
    await runOnce(office, { openShare })
    expect(outboxOf(office)).toHaveLength(1)
    set(13)
    expect(noticesOf(await runOnce(office, { openShare }))).toEqual([])
    expect(await office.history()).toEqual([])
  })
})

test('a line is written again if the PC slept between its stamp and its write', async ({ office }) => {
  const { set, wrap } = clocksOf(office)
  const sleepy = shareWith((share) => ({
    ...wrap(share),
    append: (...args) => (set(4), share.append(...args)),
  }))
  await (await stationFor(office, 'Ann', { onAir: false, openShare: sleepy })).say('one')
  expect(office.messageFiles()).toHaveLength(2)
})

test('a record that readers would drop is not called sent, and its file stays off the share', async ({
  office,
}) => {
  fs.rmSync(office.share, { recursive: true })
  const ann = await stationFor(office, 'Ann', { onAir: false })
  const speech = { text: 'damaged', beep: false, color: false }
  await expect(ann.station.say(1, { ...speech, reply: { id: 'x', time: -1 } })).rejects.toThrow(/not sent/)
  await ann.station.attachments.send(1, { name: 'map.txt', bytes: Buffer.from('Texarkana') }, speech)
  await ann.say('sound')
  await ann.station.close()
  rewrite(outboxOf(office)[0], (entry) => ({
    ...entry,
    bodies: [entry.bodies[0].replace('"channel":1', '"channel":2')],
  }))
  fs.mkdirSync(office.share)
  expect(noticesOf(await runOnce(office))).toEqual([expect.stringMatching(/not sent.*You wrote: damaged$/)])
  expect([textsOf(await office.history()), office.attachedFiles(), outboxOf(office, 'uploads')]).toEqual([
    ['sound'],
    [],
    [],
  ])
})

test('an outbox that cannot be listed is reported', async ({ office }) => {
  for (const folder of ['outbox', 'uploads']) office.write(join(office.profile('Ann'), folder), '')
  expect(noticesOf(await runOnce(office))).toEqual([
    expect.stringMatching(/^Cannot look in .*outbox/),
    expect.stringMatching(/^Cannot look in .*uploads/),
  ])
})

describe('a share that moves', needing('releases'), () => {
  test.for(['this', 'the first'])(
    'gets the lines and files that %s release left, and no other share does',
    async (release, { office }) => {
      const pc = release === 'this' ? {} : await cbOfRelease('c3c3164')
      const [moved, other] = [office.path('moved'), office.path('other')]
      await office.say('Ann', 'one', [], pc)
      fs.renameSync(office.share, moved)
      office.write('map.txt', 'Texarkana')
      expect((await office.cb('Ann', ['say', '--file', 'map.txt', 'two'], pc)).status).toBe(75)

      fs.mkdirSync(other)
      expect(noticesOf(await runOnce(office, { directory: other }))).toEqual([
        expect.stringMatching(/1 line for .*"two".*set Directory= back/),
        expect.stringContaining('1 file for'),
      ])
      expect(fs.readdirSync(other)).toEqual([])

      const bob = await stationFor(office, 'Bob', { directory: moved })
      expect(await office.cb('Ann', ['say', 'three'], on(moved))).toMatchObject({ status: 0, stderr: '' })
      await expect.poll(bob.heard).toEqual(['two', 'three'])
      expect(String(await bob.station.attachments.read(1, bob.lines()[0].file))).toBe('Texarkana')
      expect([outboxOf(office), outboxOf(office, 'uploads')]).toEqual([[], []])
    },
  )

  test('the first release sends what this one left in the outbox', async ({ office }) => {
    const ann = await stationFor(office, 'Ann', { onAir: false })
    await ann.say('one')
    fs.renameSync(office.share, office.path('away'))
    await ann.say('two')
    await ann.station.close()
    fs.renameSync(office.path('away'), office.share)
    const old = await cbOfRelease('c3c3164')
    expect(await office.cb('Ann', ['say', 'three'], old)).toMatchObject({ status: 0, stderr: '' })
    expect(textsOf(await office.history([], old))).toEqual(['one', 'two', 'three'])
  })
})
