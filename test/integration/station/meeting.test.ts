import { renameSync } from 'node:fs'
import { expect } from 'vitest'
import { fingerprintIn } from '../../support/door'
import { needing } from '../../support/needs'
import { textsOf } from '../../support/office'
import { SHORT_LEASE_MS, stationFor, test, writerFor } from '../../support/stations'

async function meetingOf(office, names, options = {}) {
  const leaders = [await fingerprintIn(office.profile(names[0]))]
  office.write('CB_SITE.CFG', `Leaders=${leaders[0]}`)
  const people = await Promise.all(names.map((name) => stationFor(office, name, { leaders, ...options })))
  const [{ station }] = people
  for (const each of people) await expect.poll(each.roster).toHaveLength(names.length)
  async function rule(act) {
    await station.rule(1, act)
    for (const each of people) await expect.poll(() => each.of('ruled').at(-1)?.rule.act.act).toBe(act.act)
  }
  await rule({ act: 'lead', lease: station.moderation.leaseMs })
  return { people, rule, leaders }
}

test('without Leaders= nobody may lead, and the refusal says how to set it', async ({ office }) => {
  const { station } = await stationFor(office, 'Ann')
  await expect(station.rule(1, { act: 'lead', lease: 1000 })).rejects.toThrow('Leaders= in CB_SITE.CFG')
})

test('lines to the leader and in conference are sealed to those alone', async ({ office }) => {
  const { people, rule } = await meetingOf(office, ['Lee', 'Ann', 'Bob', 'Cy'])
  const [lee, ann, bob, cy] = people
  await rule({ act: 'gag', people: [ann.station.me], on: true })
  await rule({ act: 'confer', people: [bob.station.me] })
  await ann.say('gagged words')
  await bob.say('conference words')
  await cy.say('outside')
  await expect(ann.station.say(1, { kind: 'topic', text: 'a loophole' })).rejects.toThrow('gagged')
  await expect(
    ann.station.amend(1, { kind: 'edit', text: 'another', target: cy.lines()[0] }),
  ).rejects.toThrow('gagged')
  await expect(
    ann.station.attachments.send(1, { name: 'f', bytes: Buffer.from('a third') }, { text: '' }),
  ).rejects.toThrow('everyone')
  await expect.poll(lee.heard).toHaveLength(3)
  await lee.say('~aloud')
  for (const each of people) await expect.poll(each.heard).toContain('aloud')
  await expect
    .poll(() => people.map((each) => each.heard().sort().join()))
    .toEqual([
      'aloud,conference words,gagged words,outside',
      'aloud,gagged words,outside',
      'aloud,conference words',
      'aloud,outside',
    ])
  expect(office.everythingIn()).not.toMatch(/words|a third/)
  expect(textsOf((await office.cb('Lee', ['history', '--json', '--search', 'words'])).lines())).toEqual([
    'gagged words',
    'conference words',
  ])
})

test('readers ignore a line against the rules and a rule from a stranger, now and in history', async ({
  office,
}) => {
  const {
    people: [lee, ann],
    rule,
  } = await meetingOf(office, ['Lee', 'Ann'], { timing: { sweepStep: 0 } })
  const rogue = writerFor(office)
  const later = () => ({ time: lee.station.parts.ruleLog.latestTime(1) + 1 })
  await rule({ act: 'listen', people: [] })
  rogue.say('', { kind: 'rule', act: 'discuss', ...later() })
  rogue.say('', { kind: 'rule', act: 'unlead', ...later() })
  rogue.say('', { kind: 'rule', act: 'discuss', handle: 'Lee', via: 'Lee', ...later() })
  rogue.say('heckle', later())
  await lee.say('order')
  expect(ann.station.moderation.statusOf(1).meeting.listenOnly).toBe(true)
  await rule({ act: 'discuss' })
  rogue.say('in turn', later())
  await expect.poll(ann.heard).toEqual(['order', 'in turn'])
  expect(textsOf(await office.history())).toEqual(['order', 'in turn'])
})

test('a line that arrives before the rule that allows it is shown after all', async ({ office }) => {
  const [chair, speaker] = [writerFor(office, 'Chair', 'c'.repeat(16)), writerFor(office, 'Speaker')]
  const start = Date.now() - 5000
  chair.say('', { kind: 'rule', act: 'lead', lease: 120_000, time: start })
  chair.say('', { kind: 'rule', act: 'listen', people: [], time: start + 1 })
  const ann = await stationFor(office, 'Ann', {
    leaders: [chair.identity.fingerprint],
    timing: { sweepStep: 0 },
  })
  speaker.say('thank you')
  speaker.say('', { kind: 'rule', act: 'hand', on: false })
  await expect.poll(() => ann.of('ruled')).toHaveLength(1)
  expect(ann.heard()).toEqual([])
  chair.say('', { kind: 'rule', act: 'discuss', time: start + 2 })
  await expect.poll(ann.heard).toEqual(['thank you'])
})

test('a meeting is renewed while its leader is there, and lapses when they vanish', async ({ office }) => {
  const {
    people: [lee, ann],
    rule,
    leaders,
  } = await meetingOf(office, ['Lee', 'Ann'], { timing: { lease: SHORT_LEASE_MS } })
  await rule({ act: 'listen', people: [] })
  const { until } = ann.station.moderation.statusOf(1).meeting
  await expect.poll(() => ann.station.moderation.statusOf(1).meeting.until).toBeGreaterThan(until + 1000)
  const late = await stationFor(office, 'Late', { leaders })
  await expect.poll(() => late.of('status').at(-1).status.meeting).toMatchObject({ listenOnly: true })

  // The leader's station stops writing, and gets no chance to step down.
  lee.station.parts.transmitter.stop()
  await expect.poll(() => ann.of('status').at(-1).status.meeting).toBeUndefined()
  await ann.say('free again')
  await expect.poll(late.heard).toEqual(['free again'])
})

test(
  'a conference outlasts the share being away, and its sudden end lets no line slip',
  needing('shareMoves'),
  async ({ office }) => {
    const {
      people: [lee, ann, bob],
      rule,
    } = await meetingOf(office, ['Lee', 'Ann', 'Bob'], { timing: { lease: SHORT_LEASE_MS } })
    await ann.say('public')
    await rule({ act: 'confer', people: [ann.station.me] })
    await rule({ act: 'mode', mode: 'T', on: true, present: [] })
    await expect(
      ann.station.amend(1, { kind: 'edit', text: 'secret', target: ann.lines()[0] }),
    ).rejects.toThrow('in conference')

    renameSync(office.share, office.path('away'))
    for (const each of [lee, ann])
      await expect.poll(() => each.of('connection').at(-1).connection.state).toBe('offline')
    const { until } = lee.station.moderation.statusOf(1).meeting
    await expect.poll(() => Date.now()).toBeGreaterThan(until)
    await ann.say('secret')
    renameSync(office.path('away'), office.share)
    await expect.poll(lee.heard).toContain('secret')
    await expect.poll(() => ann.station.moderation.statusOf(1).meeting?.until).toBeGreaterThan(until)

    await rule({ act: 'unlead' })
    await expect(ann.say('another secret')).rejects.toThrow('has just ended')
    await ann.say('meant')
    await expect.poll(bob.heard).toEqual(['public', 'meant'])
  },
)
