import { readdirSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { pinnedLinesIn } from '../../../shared/common/announcements/pinned-lines'
import { privateChannel } from '../../../shared/common/model/channels'
import { lineRefOf } from '../../../shared/common/model/line'
import { DAY_MS } from '../../../shared/common/text/dates'
import { askLongAgo, changeTo, manyColleagues, sayAndHear } from '../../support/announcements'
import { fingerprintIn } from '../../support/door'
import { shareWith, stationFor, test } from '../../support/stations'

const pinnedFor = async ({ station }, channel = 1) =>
  pinnedLinesIn((await station.announcements.pinRecords(channel)).records)

const confirmersFor = async ({ station }, channel = 1) =>
  (await station.announcements.askingLines(channel, 0)).lines.map(({ confirmedBy = [] }) =>
    confirmedBy.map(({ handle }) => handle),
  )

test('a line of three weeks ago is confirmed and pinned, and the pin is found without reading a day', async ({
  office,
}) => {
  const line = askLongAgo(office, 21)
  const ann = await stationFor(office, 'Ann')
  await changeTo(ann, line, 'confirm')
  await changeTo(ann, line, 'pin')
  await ann.station.say(1, { kind: 'topic', text: 'Eastbound' })
  await expect(changeTo(ann, line, 'react', { text: '👍' })).rejects.toThrow('7 days')
  await ann.station.share.flush()

  const touched = []
  const noting =
    (share, name) =>
    (path, ...rest) => (touched.push(path.join('/')), share[name](path, ...rest))
  const openShare = shareWith((share) => ({ list: noting(share, 'list'), read: noting(share, 'read') }))
  const bob = await stationFor(office, 'Bob', { onAir: false, openShare })
  expect(await pinnedFor(bob)).toMatchObject([{ line: lineRefOf(line), records: [{ handle: 'Ann' }] }])
  expect(touched).toContain('channels/01/rules')
  expect(touched.filter((path) => /\d{4}-\d\d-\d\d/.test(path))).toEqual([])
  expect([await confirmersFor(bob), (await bob.station.topic(1)).text]).toEqual([[['Ann']], 'Eastbound'])
  expect((await bob.station.announcements.askingLines(1, Date.now() - DAY_MS)).lines).toEqual([])

  bob.station.people.setDisabled([ann.station.me])
  expect([await pinnedFor(bob), await confirmersFor(bob)]).toEqual([[], [[]]])
})

test('on a scrambled channel and in private, only the readers learn of any of it', async ({ office }) => {
  const passwords = new Map([[2, 'convoy']])
  const [ann, bob, eve] = await Promise.all([
    stationFor(office, 'Ann', { passwords }),
    stationFor(office, 'Bob', { passwords }),
    stationFor(office, 'Eve'),
  ])
  for (const channel of [2, privateChannel(ann.station.me.sender, bob.station.me.sender)]) {
    const speech = { text: '@all the safe is open', toAll: true, asksToConfirm: true }
    const line = await sayAndHear(ann, bob, channel, speech)
    expect(line).toMatchObject(speech)
    await changeTo(bob, line, 'confirm')
    await changeTo(bob, line, 'pin')
    await changeTo(ann, line, 'remind')
    await changeTo(ann, line, 'edit', { text: 'the safe is shut' })
    const [{ records }] = await pinnedFor(ann, channel)
    expect([await confirmersFor(ann, channel), await pinnedFor(eve, 2), await confirmersFor(eve, 2)]).toEqual(
      [[['Bob']], [], []],
    )
    expect((await bob.station.search.lookUp(channel, [line])).lines).toMatchObject([
      { text: 'the safe is shut' },
    ])
    await changeTo(ann, line, 'delete')
    expect(await bob.station.search.lookUp(channel, [line])).toEqual({
      lines: [],
      deleted: [line.id],
      gaps: [],
    })
    await changeTo(ann, line, 'unpin', { undoes: records.map(({ id }) => id) })
    expect(await pinnedFor(bob, channel)).toEqual([])
  }
  expect(office.everythingIn()).not.toMatch(
    /the safe|"(toAll|asksToConfirm|target|confirm|remind|pin|unpin)"/,
  )
})

test('in a meeting a gagged reader can confirm, but cannot ask or pin', async ({ office }) => {
  const leaders = [await fingerprintIn(office.profile('Lee'))]
  const [lee, ann] = await Promise.all(['Lee', 'Ann'].map((who) => stationFor(office, who, { leaders })))
  await lee.station.rule(1, { act: 'lead', lease: lee.station.moderation.leaseMs })
  await lee.station.rule(1, { act: 'gag', people: [ann.station.me], on: true })
  const line = await sayAndHear(lee, ann, 1, { text: 'Agreed?', asksToConfirm: true })
  await changeTo(ann, line, 'confirm')
  expect(await confirmersFor(lee)).toEqual([['Ann']])
  await expect(changeTo(ann, line, 'pin')).rejects.toThrow('gagged')
  await expect(ann.station.say(1, { text: 'Me too?', asksToConfirm: true })).rejects.toThrow('everyone')
})

test('what waits in the outbox while the share is away is sent whole by the next run', async ({ office }) => {
  const old = askLongAgo(office, 21)
  const ann = await stationFor(office, 'Ann')
  await ann.station.history(1, 10)
  renameSync(office.share, office.path('away'))
  await changeTo(ann, old, 'confirm')
  await changeTo(ann, old, 'pin')
  await ann.station.say(1, { text: 'plain' })
  await ann.station.say(1, { text: 'Read this', asksToConfirm: true })
  await ann.station.close()
  renameSync(office.path('away'), office.share)

  const again = await stationFor(office, 'Ann')
  await again.station.share.flush()
  expect([await confirmersFor(again), (await pinnedFor(again)).length]).toEqual([[['Ann'], []], 1])
  expect(readdirSync(join(office.share, 'channels/01/to-confirm'))).toHaveLength(2)
})

test('a site that has turned announcements off neither sends nor shows them', async ({ office }) => {
  const [ann, bob] = await Promise.all([
    stationFor(office, 'Ann'),
    stationFor(office, 'Bob', { configured: { Announcements: false } }),
  ])
  const line = await sayAndHear(ann, bob, 1, { text: '@all hi', toAll: true, asksToConfirm: true })
  await changeTo(ann, line, 'pin')
  await changeTo(ann, line, 'react', { text: '👍' })
  await expect
    .poll(() => bob.of('amended').flatMap((event) => event.amendments))
    .toMatchObject([{ kind: 'react' }])
  expect([line.toAll, line.asksToConfirm, await pinnedFor(bob)]).toEqual([undefined, undefined, []])
  for (const sending of [
    () => changeTo(bob, line, 'confirm'),
    () => bob.station.say(1, { text: '@all', toAll: true }),
    () => bob.station.say(1, { text: 'Sure?', asksToConfirm: true }),
  ])
    await expect(sending()).rejects.toThrow('turned off announcements')

  office.write('CB_SITE.CFG', 'Announcements=No')
  const runs = await Promise.all(
    [['say', '--confirm', 'Sure?'], ['confirmations'], ['say', '@all is a word']].map((args, at) =>
      office.cb('Cy'.repeat(at + 1), args),
    ),
  )
  expect(runs.map(({ status }) => status)).toEqual([2, 2, 0])
  await expect.poll(() => ann.lines().at(-1).text).toBe('@all is a word')
  expect(ann.lines().at(-1).toAll).toBeUndefined()
})

test('cb say asks for confirmation, cb confirmations tells who has, and @all to many needs --yes', async ({
  office,
}) => {
  manyColleagues(office, 19)
  const [bob, cy] = await Promise.all([
    stationFor(office, 'Bob'),
    stationFor(office, 'Cy'),
    stationFor(office, 'Bot', { isService: true }),
  ])
  cy.station.presence.setDisabledChannels([2])
  await cy.station.presence.publishCard()
  const refused = await office.cb('Ann', ['say'], { input: '@all on one\n`@all` is code' })
  expect(refused).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Line 1 .* 21 people. Add --yes/),
  })
  await office.say('Ann', '@all I mean it', ['--yes'])
  await office.say('Ann', ['@all on two', 'in order'], ['-c', '2', '--confirm'])
  await expect.poll(bob.heard).toHaveLength(4)
  await changeTo(bob, bob.lines()[bob.heard().indexOf('@all on two')], 'confirm')

  const [history, tallies] = await Promise.all([
    office.history(),
    office.cb('Ann', ['confirmations', '--json']),
  ])
  expect(history.map(({ toAll = false, asksToConfirm = false }) => [toAll, asksToConfirm])).toEqual([
    [false, false],
    [true, false],
    [true, true],
    [false, true],
  ])
  expect(tallies.lines()).toMatchObject([
    { text: '@all on two', channel: 2, confirmed: [bob.station.me], waitingFor: { length: 19 } },
    { text: 'in order', confirmed: [], waitingFor: { length: 20 } },
  ])
})

test('cb prune leaves nothing of a pinned line that asked for confirmation', async ({ office }) => {
  const [old, recent] = [askLongAgo(office, 40, 'old words'), askLongAgo(office, 2, 'recent words')]
  const ann = await stationFor(office, 'Ann')
  for (const line of [old, recent]) await changeTo(ann, line, 'pin')
  const [, { records }] = await pinnedFor(ann)
  office.write('CB_SITE.CFG', 'Keep=30')
  expect((await office.cb('Admin', ['prune'])).status).toBe(0)
  expect(office.everythingIn().match(/\w+ words/g)).toEqual(['recent words'])
  expect(readdirSync(join(office.share, 'channels/01/to-confirm'))).toEqual([`${recent.time}.${recent.id}`])
  expect(await pinnedFor(ann)).toMatchObject([{ line: { id: recent.id } }])

  // An app that was running meanwhile still has the pin.
  const bob = await stationFor(office, 'Bob')
  await expect(changeTo(bob, old, 'confirm')).rejects.toThrow('no longer in the shared folder')
  await changeTo(bob, old, 'unpin', { undoes: [records[0].id] })
})
