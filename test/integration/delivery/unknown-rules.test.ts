import { execFileSync } from 'node:child_process'
import { chmodSync, readFileSync, renameSync } from 'node:fs'
import { basename } from 'node:path'
import { expect } from 'vitest'
import { peekId } from '../../../shared/node/crypto/signed-records'
import { shareError } from '../../../shared/node/share/share'
import { OneTimeSignal } from '../../../shared/node/util/waiting'
import { needing } from '../../support/needs'
import { numbered, textsOf } from '../../support/office'
import { shareWith, stationFor, test, writerFor } from '../../support/stations'

/** Lee leads a meeting on channel 1, and Ann has been on the air before. */
async function meeting(office) {
  const [first, ann] = [
    await stationFor(office, 'Lee', { onAir: false }),
    await stationFor(office, 'Ann', { onAir: false }),
  ]
  await ann.say('morning')
  await Promise.all([first.station.close(), ann.station.close()])
  const leaders = [first.station.me.sender]
  office.write('CB_SITE.CFG', `Leaders=${leaders[0]}`)
  const lee = await stationFor(office, 'Lee', { leaders, follow: [1] })
  const rule = (act) => lee.station.rule(1, act)
  await rule({ act: 'lead', lease: 120_000 })
  return { lee, leaders, rule, ann: ann.station.me }
}

/** A share on which the reading of channel 01's rule records first waits for `before`. Following it is not held up. */
const readingRulesAfter = (before) =>
  shareWith((share) => ({
    versionOf: (path) => (path[1] === '01' ? before() : Promise.resolve()).then(() => share.versionOf(path)),
  }))

const idOfLastLine = (path) => peekId(readFileSync(path).subarray(0, -1))

const cutOff = () => Promise.reject(shareError('ETIMEDOUT', 'it does not answer'))

test('on a slow link a conference line waits for the rules, and is sealed', async ({ office }) => {
  const { lee, leaders, rule, ann: member } = await meeting(office)
  await rule({ act: 'confer', people: [member] })
  await rule({ act: 'mode', mode: 'T', on: true, present: [] })
  const answers = new OneTimeSignal()
  const openShare = readingRulesAfter(() => answers.fired)
  const ann = await stationFor(office, 'Ann', { leaders, follow: [1], openShare })
  for (const text of ['secret', '~aloud']) await ann.station.say(1, { text })
  answers.fire()
  await expect.poll(lee.heard).toEqual(['secret', 'aloud'])
  expect(office.everythingIn()).not.toContain('secret')
  expect(ann.of('notice')).toMatchObject([{ text: expect.stringContaining('only the conference') }])
  const idsOf = (type) => ann.of(type).flatMap(({ ids, lines }) => ids ?? lines.map(({ id }) => id))
  await expect.poll(() => idsOf('sent').sort()).toEqual(idsOf('queued').sort())
})

test(
  'a line that cb say kept is sealed to the conference that it was said in',
  needing('shareMoves'),
  async ({ office }) => {
    const { lee, rule, ann } = await meeting(office)
    await rule({ act: 'confer', people: [ann] })
    const away = { env: { CBDIRECTORY: office.path('link') } }
    expect((await office.cb('Ann', ['say', 'secret'], away)).status).toBe(75)
    await rule({ act: 'confer', people: [] })
    await lee.station.close()
    renameSync(office.share, office.path('link'))
    await office.say('Ann', 'public', [], away)
    renameSync(office.path('link'), office.share)
    expect(office.everythingIn()).not.toContain('secret')
    expect(office.everythingIn()).toContain('public')
    const history = await office.cb('Lee', ['history', '--json'])
    expect(textsOf(history.lines())).toEqual(['morning', 'secret', 'public'])
  },
)

test('a line that readers would hide is withheld, and its text is given back', async ({ office }) => {
  const { leaders, rule } = await meeting(office)
  await rule({ act: 'ban', mask: 'Ann!*@*', on: true })
  let before = cutOff
  const ann = await stationFor(office, 'Ann', {
    leaders,
    onAir: false,
    openShare: readingRulesAfter(() => before()),
  })
  ann.station.leave(1)
  await ann.say('my two cents')
  expect(ann.of('sent')).toEqual([])
  before = () => Promise.resolve()
  await expect.poll(() => ann.of('notice').at(-1)?.text).toMatch(/banned.*my two cents/)
  expect(office.everythingIn()).not.toContain('my two cents')
})

test(
  "a chantab or a leader's file that may not be read makes a line wait",
  needing('root'),
  async ({ office }) => {
    const { lee, rule, ann } = await meeting(office)
    await rule({ act: 'confer', people: [ann] })
    const chantab = office.write('share/chantab', '1 mapname=map')
    office.write('share/map', 'ann Queen\n')
    const asAnn = office.asUser('Ann', 4001)
    execFileSync('chown', ['-R', '4001:4001', office.profile('Ann'), office.share])
    const leesFile = office.messageFiles().find((path) => basename(path).startsWith('lee.'))
    for (const path of [chantab, leesFile]) {
      chmodSync(path, 0)
      expect(await office.cb('Ann', ['say', 'secret'], asAnn)).toMatchObject({
        status: 75,
        stderr: expect.stringContaining(basename(path)),
      })
      chmodSync(path, 0o644)
    }
    await office.say('Ann', 'secret', [], asAnn)
    await expect.poll(() => lee.lines().map(({ handle }) => handle)).toEqual(['Queen', 'Queen', 'Queen'])
    expect(office.everythingIn()).not.toContain('secret')
  },
)

test('lines that cannot be judged wait in order, and hold up no other channel', async ({ office }) => {
  const [chair, heckler] = [writerFor(office, 'Chair', 'c'.repeat(16)), writerFor(office, 'Heckler')]
  const time = Date.now() - 5000
  chair.say('', { kind: 'rule', act: 'lead', lease: 120_000, time })
  chair.say('', { kind: 'rule', act: 'listen', people: [], time: time + 1 })
  let isCut = true
  const openShare = readingRulesAfter(() => (isCut ? cutOff() : Promise.resolve()))
  const leaders = [chair.identity.fingerprint]
  const ann = await stationFor(office, 'Ann', {
    leaders,
    follow: [1, 2],
    openShare,
    timing: { sweepStep: 0 },
  })
  heckler.say('heckle')
  for (const text of ['one', 'two']) chair.say(text)
  await expect.poll(() => ann.station.parts.inbox.seen.has(idOfLastLine(chair.fileFor()))).toBe(true)
  await ann.say('elsewhere', 2)
  await expect.poll(ann.heard).toEqual(['elsewhere'])
  isCut = false
  await expect.poll(ann.heard).toEqual(['elsewhere', 'one', 'two'])
})

test('a late rule releases hundreds of lines, and one that seemed to be in the future counts', async ({
  office,
}) => {
  const [chair, speaker] = [writerFor(office, 'Chair', 'c'.repeat(16)), writerFor(office, 'Speaker')]
  const time = Date.now() - 5000
  chair.say('', { kind: 'rule', act: 'lead', lease: 120_000, time })
  chair.say('', { kind: 'rule', act: 'listen', people: [], time: time + 1 })
  const leaders = [chair.identity.fingerprint]
  const ann = await stationFor(office, 'Ann', { leaders, follow: [1], timing: { sweepStep: 0 } })
  const { clock } = ann.station.parts.context
  for (const text of numbered(250)) speaker.say(text)
  await expect.poll(() => ann.station.parts.inbox.seen.has(idOfLastLine(speaker.fileFor()))).toBe(true)
  chair.say('', { kind: 'rule', act: 'discuss', time: time + 2 })
  await expect.poll(ann.heard).toEqual(numbered(250))

  clock.now = () => Date.now() - 300_000
  chair.say('', { kind: 'rule', act: 'sign', text: 'Welcome' })
  chair.say('signed')
  await expect.poll(ann.heard).toContain('signed')
  delete clock.now
  await expect.poll(() => ann.of('status').at(-1).status.meeting?.sign).toBe('Welcome')
})
