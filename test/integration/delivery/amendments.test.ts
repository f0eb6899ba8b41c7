import { renameSync } from 'node:fs'
import { expect } from 'vitest'
import { needing } from '../../support/needs'
import { textsOf } from '../../support/office'
import { cbOfRelease, RELEASES } from '../../support/releases'
import { stationFor, test } from '../../support/stations'

const change = async ({ station }, kind, target, text = '') => {
  await station.amend(1, { kind, target, text })
  await station.share.flush()
}

/** What a reader with this password is shown. */
async function shownWith(office, password) {
  const passwords = new Map(password ? [[1, password]] : [])
  const { station } = await stationFor(office, 'Reader', { onAir: false, passwords })
  const lines = await station.archive.last(9, { channels: [1], onUnreadable() {}, onGap() {} })
  await station.close()
  return lines.map(({ text, reactions = [] }) => text + reactions.map(({ emoji }) => emoji).join(''))
}

test('a change to a clear line reaches everyone after the channel is scrambled', async ({ office }) => {
  const first = await stationFor(office, 'Ann', { onAir: false })
  for (const text of ['oops', 'stays']) await first.say(text)
  await first.station.close()
  const [oops, stays] = first.lines()
  // This run has never seen those lines.
  const ann = await stationFor(office, 'Ann', { onAir: false, passwords: new Map([[1, 'convoy']]) })
  await change(ann, 'delete', oops)
  await change(ann, 'react', stays, '👍')
  await expect(change(ann, 'edit', stays, 'a secret')).rejects.toThrow('not scrambled')
  expect(await shownWith(office)).toEqual(['stays👍'])
})

test(
  'a change to a scrambled line keeps its password, even with the share away',
  needing('shareMoves'),
  async ({ office }) => {
    const ann = await stationFor(office, 'Ann', { onAir: false, passwords: new Map([[1, 'convoy']]) })
    for (const text of ['oops', 'first draft']) await ann.say(text)
    const [oops, draft] = ann.lines()
    renameSync(office.share, office.path('away'))
    ann.station.scrambling.setPassword(1, 'another')
    await change(ann, 'delete', oops)
    ann.station.scrambling.setPassword(1, undefined)
    await change(ann, 'edit', draft, 'second draft')
    renameSync(office.path('away'), office.share)
    await expect.poll(() => ann.of('sent').flatMap(({ ids }) => ids)).toHaveLength(4)
    expect(office.everythingIn()).not.toMatch(/draft|target/)
    expect(await shownWith(office, 'convoy')).toEqual(['second draft'])
  },
)

test('an aside can be deleted for readers who lack the password, and cannot be edited', async ({
  office,
}) => {
  const [ann, bob] = [
    await stationFor(office, 'Ann', { follow: [1] }),
    await stationFor(office, 'Bob', { follow: [1] }),
  ]
  await ann.station.say(1, { text: 'psst', aside: { scope: 'person', to: [bob.station.me] } })
  await expect.poll(bob.heard).toEqual(['psst'])
  const [aside] = bob.lines()
  await expect(change(ann, 'edit', aside, 'a secret')).rejects.toThrow('Only some people')
  ann.station.scrambling.setPassword(1, 'convoy')
  await change(ann, 'delete', aside)
  await expect.poll(() => bob.of('amended')).toMatchObject([{ amendments: [{ kind: 'delete' }] }])
})

test.for(RELEASES)(
  'release %s sends such a deletion from our outbox, and honours it',
  { ...needing('releases'), timeout: 600_000 },
  async (commit, { office }) => {
    const ann = await stationFor(office, 'Ann', { onAir: false })
    for (const text of ['oops', 'stays']) await ann.say(text)
    ann.station.scrambling.setPassword(1, 'convoy')
    ann.station.parts.transmitter.stop()
    await change(ann, 'delete', ann.lines()[0])
    await ann.station.close()
    const old = await cbOfRelease(commit)
    await office.say('Ann', 'later', [], old)
    expect(textsOf(await office.history([], old))).toEqual(['stays', 'later'])
  },
)
