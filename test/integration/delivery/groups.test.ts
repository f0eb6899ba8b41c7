import { readFileSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { dayOf, nameTagOf } from '../../../shared/common/format/share-paths'
import { DAY_MS } from '../../../shared/common/text/dates'
import { Sealer } from '../../../shared/node/crypto/sealer'
import { fingerprintOf, identityOf, loadStoredIdentity } from '../../../shared/node/crypto/identity'
import { composeBody, recordIdOf, signRecord } from '../../../shared/node/crypto/signed-records'
import { ChangeCodec } from '../../../shared/node/station/groups/change-codec'
import { changeTo, sayAndHear } from '../../support/announcements'
import { textsOf } from '../../support/office'
import { shareWith, stationFor, test } from '../../support/stations'

async function colleague(office, who, { onAir = true, ...options } = {}) {
  const pc = await stationFor(office, who, { ...options, onAir: false })
  const { station } = pc
  await (onAir ? station.share.goOnAir([1], { withGroups: true }) : station.presence.publishCard())
  return {
    ...pc,
    me: station.me,
    groups: station.groups,
    members: () =>
      pc
        .of('groups')
        .at(-1)
        ?.groups[0]?.members.map(({ handle }) => handle),
    async history(channel) {
      await station.groups.list()
      return textsOf(
        await station.archive.last(Infinity, { channels: [channel], onUnreadable() {}, onGap() {} }),
      )
    },
  }
}

const team = (office, ...names) => Promise.all(names.map((who) => colleague(office, who)))

const changeFiles = (office) => office.files().filter((path) => /[\\/]changes[\\/]/.test(path))

const keyOf = async (office, who) => identityOf(await loadStoredIdentity(office.profile(who), () => {}))

/** The texts that a key can get out of a group's files, whatever a well-behaved station would show. */
async function decryptable(office, who) {
  const sealer = new Sealer(await keyOf(office, who))
  return office
    .messageFiles()
    .flatMap((path) => readFileSync(path, 'utf8').trim().split('\n'))
    .map((line) => JSON.parse(line))
    .flatMap((record) => sealer.openAside(record, record.channel, fingerprintOf(record.key))?.text ?? [])
    .sort()
}

test('lines, edits and files are sealed to the members of the moment, and nothing is in the clear', async ({
  office,
}) => {
  const [ann, bob, cy, di] = await team(office, 'Ann', 'Bob', 'Cy', 'Di')
  const group = await ann.groups.create('Night shift', [bob.me, cy.me])
  await ann.say('before Di', group)
  await expect.poll(cy.heard).toEqual(['before Di'])
  expect(cy.lines()[0]).toMatchObject({ channel: group, group: 'Night shift' })
  expect(di.members()).toBeUndefined()

  await bob.groups.add(group, [di.me])
  await expect.poll(di.members).toEqual(['Ann', 'Bob', 'Cy', 'Di'])
  await ann.station.amend(group, { kind: 'edit', target: cy.lines()[0], text: 'before Di, edited' })
  await ann.station.share.flush()
  await di.groups.rename(group, 'Owls')
  await di.say('with all four', group)
  await expect.poll(cy.heard).toContain('with all four')
  await expect(bob.groups.remove(group, [cy.me])).rejects.toThrow(/owner, "Ann", can remove/)
  await ann.groups.remove(group, [cy.me])
  const speech = { text: 'without Cy', beep: false, color: false }
  await bob.station.attachments.send(group, { path: office.write('rota.txt', 'Monday: Bandit') }, speech)

  await expect.poll(di.heard).toEqual(['with all four', 'without Cy'])
  await expect
    .poll(async () => String(await di.station.attachments.read(group, di.lines()[1].file)))
    .toBe('Monday: Bandit')
  expect(await bob.history(group)).toEqual(['before Di, edited', 'with all four', 'without Cy'])
  expect(await decryptable(office, 'Di')).toEqual(['with all four', 'without Cy'])
  expect(await decryptable(office, 'Cy')).toEqual(['before Di', 'before Di, edited', 'with all four'])
  expect(await cy.history(group)).toEqual(['before Di, edited', 'with all four'])
  await expect(cy.say('let me in', group)).rejects.toThrow(/not in that group/)
  await expect(cy.groups.add(group, [cy.me])).rejects.toThrow(/not in that group/)
  expect(bob.of('groups').at(-1).groups).toMatchObject([{ name: 'Owls', owner: ann.me.sender }])
  for (const folder of [office.share, office.profile('Bob')])
    expect(office.everythingIn(folder)).not.toMatch(
      /Night shift|Owls|before Di|all four|without Cy|Monday|rota/,
    )
})

test('a line that waited in the outbox goes to neither someone removed nor someone added meanwhile', async ({
  office,
}) => {
  let isCut = false
  const cut =
    (call) =>
    (...args) =>
      isCut ? Promise.reject(Object.assign(new Error('cut'), { code: 'ECONNRESET' })) : call(...args)
  const openShare = shareWith((share) =>
    Object.fromEntries(
      ['list', 'read', 'append', 'rename', 'overwrite'].map((name) => [name, cut(share[name])]),
    ),
  )
  const [ann, cy, di] = await team(office, 'Ann', 'Cy', 'Di')
  const bob = await colleague(office, 'Bob', { openShare })
  const group = await ann.groups.create('Payroll', [bob.me, cy.me])
  await expect.poll(bob.members).toHaveLength(3)
  await bob.say('first', group)
  isCut = true
  await bob.say('from the train', group)
  await expect(bob.groups.rename(group, 'Pay')).rejects.toThrow(/The group was not changed/)
  await ann.groups.remove(group, [cy.me])
  await ann.groups.add(group, [di.me])
  isCut = false

  await expect.poll(ann.heard).toEqual(['first', 'from the train'])
  expect([await decryptable(office, 'Cy'), await decryptable(office, 'Di')]).toEqual([['first'], []])
})

test('a line whose write seemed to fail is not shown twice when the group has changed since', async ({
  office,
}) => {
  const [ann, cy] = await team(office, 'Ann', 'Cy')
  let afterAppend
  const openShare = shareWith((share) => ({
    async append(...args) {
      await share.append(...args)
      await afterAppend?.()
    },
  }))
  const bob = await colleague(office, 'Bob', { openShare })
  const group = await ann.groups.create('Payroll', [bob.me, cy.me])
  await expect.poll(bob.members).toHaveLength(3)
  afterAppend = async () => {
    afterAppend = undefined
    await ann.groups.remove(group, [cy.me])
    await bob.groups.list()
    throw Object.assign(new Error('no answer'), { code: 'ETIMEDOUT' })
  }
  await bob.say('once', group)
  await bob.say('next', group)
  await expect.poll(ann.heard).toContain('next')
  expect(await ann.history(group)).toEqual(['once', 'next'])
})

test('someone who was removed cannot come back by forging, or by deleting the file that says so', async ({
  office,
}) => {
  const [ann, bob, cy] = await team(office, 'Ann', 'Bob', 'Cy')
  const group = await ann.groups.create('Payroll', [bob.me, cy.me])
  const [creation] = changeFiles(office)
  await ann.groups.remove(group, [cy.me])
  await expect.poll(bob.members).toEqual(['Ann', 'Bob'])
  await Promise.all([ann, bob, cy].map(({ station }) => station.close()))

  const removal = changeFiles(office).find((path) => path !== creation)
  rmSync(removal)
  const key = await keyOf(office, 'Cy')
  const stamp = { station: 'c'.repeat(16), seq: 0, time: Date.now() - 60_000 }
  const puppet = { handle: 'Di', sender: identityOf().fingerprint }
  const forged = new ChangeCodec(key).encode({
    act: 'add',
    by: cy.me,
    after: [group.slice(6)],
    people: [puppet],
  })
  office.write(join(creation, '..', `${nameTagOf(recordIdOf(forged))}.json`), signRecord(key, forged, stamp))
  const { sealKey } = await keyOf(office, 'Bob')
  const box = new Sealer(key).sealAside(
    { kind: 'say', text: 'still here' },
    group,
    new Map([[bob.me.sender, sealKey]]),
  )
  const time = Date.now() + 30_000
  office.write(
    join(office.share, 'private', group, dayOf(time), `cy.${stamp.station}.jsonl`),
    signRecord(key, composeBody(key, { handle: 'Cy', channel: group, ...box }), { ...stamp, seq: 1, time }),
  )

  const again = await colleague(office, 'Bob')
  await again.say('the figures', group)
  expect(again.members()).toEqual(['Ann', 'Bob'])
  expect(await again.history(group)).toEqual(['the figures'])
  expect(await decryptable(office, 'Bob')).toEqual(['still here', 'the figures'])
  expect(await decryptable(office, 'Cy')).toEqual([])
  expect(changeFiles(office)).toContain(removal)
})

test('someone who is added during a renaming gets the new name with the next line', async ({ office }) => {
  const [ann, bob, cy] = await team(office, 'Ann', 'Bob', 'Cy')
  const group = await ann.groups.create('Old name', [bob.me])
  await expect.poll(bob.members).toHaveLength(2)
  await bob.station.close()
  const before = changeFiles(office)
  await ann.groups.rename(group, 'New name')
  // On the air, the owner would mend this without waiting for a line.
  await ann.station.close()
  const renaming = changeFiles(office).find((path) => !before.includes(path))
  renameSync(renaming, office.path('not seen yet'))
  await (await colleague(office, 'Bob', { onAir: false })).groups.add(group, [cy.me])
  renameSync(office.path('not seen yet'), renaming)
  expect(await cy.groups.list()).toMatchObject([{ name: 'Old name' }])
  await (await colleague(office, 'Ann', { onAir: false })).say('hello', group)
  await expect.poll(() => cy.of('groups').at(-1).groups).toMatchObject([{ name: 'New name' }])
})

test('a member whom the sender had not heard of gets the line, unless their key is new for a known handle', async ({
  office,
}) => {
  const [ann, bob, di] = await team(office, 'Ann', 'Bob', 'Di')
  const eve = await colleague(office, 'Eve', { handle: 'Bob' })
  const cy = await colleague(office, 'Cy', { onAir: false })
  const group = await ann.groups.create('Team', [bob.me, cy.me])
  await cy.groups.list()
  await cy.say('first', group)
  await ann.groups.add(group, [di.me, eve.me])
  await cy.say('second', group)
  expect([await decryptable(office, 'Di'), await decryptable(office, 'Eve')]).toEqual([['second'], []])
  await expect(cy.say('third', group)).rejects.toThrow(`cb group accept ${eve.me.sender}`)
})

test('a newcomer does not read back through what was said long before they were added', async ({
  office,
}) => {
  const [ann, bob, cy] = await team(office, 'Ann', 'Bob', 'Cy')
  const group = await ann.groups.create('Team', [bob.me])
  const key = await keyOf(office, 'Ann')
  const box = new Sealer(key).sealAside(
    { kind: 'say', text: 'long ago' },
    group,
    new Map([[key.fingerprint, key.sealKey]]),
  )
  const [station, time] = ['a'.repeat(16), Date.now() - 3 * DAY_MS]
  const records = Array.from({ length: 2100 }, (_, seq) =>
    signRecord(key, composeBody(key, { handle: 'Ann', channel: group, ...box, nonce: seq }), {
      station,
      seq,
      time,
    }),
  )
  office.write(join(office.share, 'private', group, dayOf(time), `ann.${station}.jsonl`), records.join(''))
  await ann.groups.add(group, [cy.me])
  await ann.say('welcome', group)
  await expect.poll(cy.heard).toEqual(['welcome'])
  expect(await cy.station.history(group, 50)).toMatchObject({
    lines: [{ text: 'welcome' }],
    older: undefined,
  })
})

test("confirmations and pins go to a group's members, and an outsider cannot unpin", async ({ office }) => {
  const [ann, bob, cy, di] = await team(office, 'Ann', 'Bob', 'Cy', 'Di', 'Eve')
  const group = await ann.groups.create('Team', [bob.me, cy.me])
  const line = await sayAndHear(ann, bob, group, { text: 'Read the rota', asksToConfirm: true })
  await changeTo(bob, line, 'confirm')
  await changeTo(bob, line, 'pin', { author: line.sender })
  await ann.groups.add(group, [di.me])
  expect((await office.cb('Ann', ['confirmations', '--json'])).lines()).toMatchObject([
    { group: 'Team', confirmed: [{ handle: 'Bob' }], waitingFor: [{ handle: 'Cy' }] },
  ])

  const { records } = await ann.station.announcements.pinRecords(group)
  const [eve, { sealKey }] = await Promise.all(['Eve', 'Ann'].map((who) => keyOf(office, who)))
  const unpin = { kind: 'unpin', target: records[0].target, undoes: [records[0].id] }
  const box = new Sealer(eve).sealAside(unpin, group, new Map([[ann.me.sender, sealKey]]))
  const stamp = { station: 'e'.repeat(16), seq: 1, time: Date.now() }
  office.write(
    join(office.share, 'private', group, 'rules', `eve.${stamp.station}.jsonl`),
    signRecord(eve, composeBody(eve, { handle: 'Eve', channel: group, ...box }), stamp),
  )
  expect((await ann.station.announcements.pinRecords(group)).records).toMatchObject([{ kind: 'pin' }])
})

test('a change whose write broke off is no gap, and a damaged one is told of and silences nobody', async ({
  office,
}) => {
  const [ann, bob] = await team(office, 'Ann', 'Bob')
  const group = await ann.groups.create('Team', [bob.me])
  const stray = join(changeFiles(office)[0], '..', `${'0'.repeat(16)}.json`)
  const gapsWith = async (content) => {
    const gaps = []
    office.write(stray, content)
    await ann.groups.list((gap) => gaps.push(gap))
    return gaps
  }
  expect(await gapsWith('{"v":1,"kind":"gro')).toEqual([])
  expect(await gapsWith('this is no record at all\n')).toEqual([
    { path: `private/${group}/changes`, cause: 'damaged' },
  ])
  await ann.say('still here', group)
  await expect.poll(bob.heard).toEqual(['still here'])
})

test('a disabled user is not heard in a group and cannot be added, but their changes count', async ({
  office,
}) => {
  const [ann, bob, cy, di] = await team(office, 'Ann', 'Bob', 'Cy', 'Di')
  ann.station.people.setDisabled([bob.me])
  await expect(ann.groups.create('Team', [bob.me])).rejects.toThrow(/You have disabled .?Bob/)
  const group = await bob.groups.create('Team', [ann.me, cy.me])
  await bob.say('from Bob', group)
  await bob.groups.add(group, [di.me])
  await expect.poll(di.members).toHaveLength(4)
  await di.say('from Di', group)
  await expect.poll(ann.heard).toEqual(['from Di'])
  expect(ann.members()).toHaveLength(4)
})

test('an idle station makes no call for its quiet groups, and one that leaves groups alone hears none', async ({
  office,
}) => {
  const [calls, polls] = [[], { count: 0 }]
  const counted =
    (call) =>
    (path, ...rest) => {
      if (path[0] === 'on-air') polls.count++
      else calls.push(path.join('/'))
      return call(path, ...rest)
    }
  const openShare = shareWith(({ list, read, readEnd }) => ({
    list: counted(list),
    read: counted(read),
    readEnd: counted(readEnd),
  }))
  const [ann, cy] = [await colleague(office, 'Ann'), await stationFor(office, 'Cy')]
  const { me } = await colleague(office, 'Bob', { onAir: false })
  for (let at = 0; at < 10; at++) await ann.groups.create(`Group ${at}`, [me, cy.station.me])
  const bob = await colleague(office, 'Bob', { openShare })
  expect(bob.of('groups').at(-1).groups).toHaveLength(10)
  const pollsFromNow = async (count) => {
    polls.count = 0
    await expect.poll(() => polls.count).toBeGreaterThan(count)
  }
  await pollsFromNow(2)
  calls.length = 0
  await pollsFromNow(10)
  expect(calls.filter((path) => path.startsWith('private'))).toEqual([])

  await ann.say('in a group', bob.of('groups').at(-1).groups[9].channel)
  await ann.say('on the channel')
  await expect.poll(() => bob.heard().sort()).toEqual(['in a group', 'on the channel'])
  await expect.poll(cy.heard).toEqual(['on the channel'])
})
