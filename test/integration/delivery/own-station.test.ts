// Whose files a station writes, and what may change that.
import { execFileSync } from 'node:child_process'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { describe, expect } from 'vitest'
import { needing } from '../../support/needs'
import { CB, copyFolder, jsonLines, numbered, textsOf } from '../../support/office'
import { cbOfRelease } from '../../support/releases'
import { heardBy } from '../../support/scenarios'
import { shareWith, stationFor, test } from '../../support/stations'

const NO_EVENTS = { openShare: shareWith(() => ({ watch: async () => {} })) }

const namesIn = (office, folder) => fs.readdirSync(join(office.share, folder))
const recordsOf = (office) =>
  jsonLines(
    office
      .messageFiles()
      .map((path) => fs.readFileSync(path, 'utf8'))
      .join(''),
  )
const stationsOf = (office, word = '') => [
  ...new Set(recordsOf(office).flatMap(({ text, station }) => (text.startsWith(word) ? station : []))),
]
const plantMarker = (office, station, news = '01zzzzzzzz') =>
  office.write(`share/on-air/${station}.1.off.2099-01-01.0.000000.${news}`, '')

/** Says a line from a station that then closes, as `cb say` does. */
async function sayOnce(office, text, options = {}) {
  const ann = await stationFor(office, 'Ann', { onAir: false, ...options })
  await ann.say(text)
  await ann.station.close()
  return ann
}

describe('planted names', () => {
  test('markers with our id change nothing that we sign or announce', async ({ office }) => {
    const bob = await stationFor(office, 'Bob', NO_EVENTS)
    await sayOnce(office, 'one')
    const [station] = stationsOf(office)
    for (let n = 10; n < 20; n++) plantMarker(office, station, `01zzzzzzzz_${n}zzzzzzzz`)
    await sayOnce(office, 'two')
    expect(recordsOf(office)).toMatchObject([1, 2].map((seq) => ({ station, seq })))
    expect(namesIn(office, 'on-air').filter((name) => name.startsWith(station))).toEqual([
      expect.stringMatching(/\.012$/),
    ])
    await expect.poll(bob.heard).toEqual(['one', 'two'])
  })

  test('folders in the place of our card and our next files hold up no line', async ({ office }) => {
    await sayOnce(office, 'one')
    const [[file], [card]] = [office.messageFiles(), office.files(join(office.share, 'stations'))]
    fs.renameSync(file, file.replace('ann.', 'earlier.'))
    for (const part of ['', '-1', '-2', '-999999999']) fs.mkdirSync(file.replace('.jsonl', `${part}.jsonl`))
    await sayOnce(office, 'two')
    expect(recordsOf(office)).toHaveLength(2)
    fs.rmSync(card)
    fs.mkdirSync(card)
    await sayOnce(office, 'three')
    expect(textsOf(await office.history())).toEqual(['one', 'two', 'three'])
  })

  test(
    'a profile that the first release harmed recovers, with its lines',
    needing('releases'),
    async ({ office }) => {
      const old = await cbOfRelease('c3c3164')
      await office.say('Ann', 'before', [], old)
      const [oldReader, bob] = await Promise.all([
        office.listen('Old', ['--json'], old),
        stationFor(office, 'Bob', NO_EVENTS),
      ])
      const [station] = stationsOf(office)
      plantMarker(office, station)
      await office.say('Ann', 'harmed', [], old)
      expect(recordsOf(office)[1].seq).toBeGreaterThan(1e12)

      expect((await sayOnce(office, 'after')).of('notice')).toMatchObject([
        { text: expect.stringContaining('1 message') },
      ])
      expect((await sayOnce(office, 'again')).of('notice')).toEqual([])
      for (const heard of [bob.heard, heardBy(oldReader)])
        await expect.poll(heard).toEqual(['harmed', 'after', 'again'])
    },
  )
})

test.for([
  ['is lost', (path) => fs.rmSync(path)],
  [
    'has a part that outgrows a name',
    (path) =>
      fs.writeFileSync(path, fs.readFileSync(path, 'utf8').replace(/"part": \d+/, '"part": 1000000000')),
  ],
])('lines go on when the progress file %s', async ([, spoil], { office }) => {
  const bob = await stationFor(office, 'Bob', NO_EVENTS)
  await sayOnce(office, 'one')
  await expect.poll(bob.heard).toEqual(['one'])
  office.files(join(office.profile('Ann'), 'stations')).forEach(spoil)
  await sayOnce(office, 'two')
  await expect.poll(bob.heard).toEqual(['one', 'two'])
})

test('a station stays the same when its marker has expired, and after Windows has ended its session', async ({
  office,
}) => {
  await sayOnce(office, 'one')
  office.files(join(office.share, 'on-air')).forEach((path) => fs.rmSync(path))
  const ann = await stationFor(office, 'Ann')
  await ann.say('two')
  ann.station.share.signOffAtOnce()
  const [progress] = office.files(join(office.profile('Ann'), 'stations'))
  const whenKilled = fs.readFileSync(progress)
  await expect.poll(() => namesIn(office, 'on-air')).toEqual([expect.stringContaining('.off.')])
  await ann.station.close()
  fs.writeFileSync(progress, whenKilled)
  await sayOnce(office, 'three')
  expect([office.messageFiles().length, recordsOf(office).map(({ seq }) => seq)]).toEqual([1, [1, 2, 3]])
})

describe('a share that has lost its owners', { ...needing('root'), ...needing('releases') }, () => {
  test('takes new files from a running station and from the next run, and one new station is enough', async ({
    office,
  }) => {
    const ann = office.asUser('Ann', 4001)
    fs.chownSync(office.share, 0, 4001)
    fs.chmodSync(office.share, 0o3770)
    const restore = () => execFileSync('chown', ['-R', '0', office.share])
    const oldReader = await office.listen('Old', ['--json'], await cbOfRelease('c3c3164'))
    const running = office.start('Ann', ['say'], ann)
    running.child.stdin.write('one\n')
    await expect.poll(heardBy(oldReader)).toEqual(['one'])
    restore()
    running.child.stdin.end('two\n')
    expect([(await running.ended)[0], running.stderr]).toEqual([0, ''])
    restore()
    for (const text of ['three', 'four']) await office.say('Ann', text, [], ann)
    await expect.poll(heardBy(oldReader)).toEqual(['one', 'two', 'three', 'four'])
    expect(stationsOf(office, 'four')).toEqual(stationsOf(office, 'three'))

    const cards = namesIn(office, 'stations')
    expect(cards).toContain(`${stationsOf(office, 'four')[0]}.json`)
    execFileSync('chmod', ['-R', 'a-w', office.share])
    expect((await office.cb('Ann', ['say', 'five'], ann)).status).toBe(75)
    execFileSync('chmod', ['-R', 'u+w', office.share])
    await office.say('Ann', [], [], ann)
    expect([namesIn(office, 'stations'), stationsOf(office, 'five')]).toEqual([
      cards,
      stationsOf(office, 'four'),
    ])
  })
})

test('a share that takes new files but no changes does not get a station from every run', async ({
  office,
}) => {
  const createOnly = shareWith((share) => ({
    async overwrite(file, text) {
      if (fs.existsSync(join(office.share, ...file)))
        throw Object.assign(new Error('denied'), { code: 'EACCES' })
      return share.overwrite(file, text)
    },
    remove: () => Promise.reject(Object.assign(new Error('denied'), { code: 'EACCES' })),
  }))
  for (const text of numbered(4)) await sayOnce(office, text, { openShare: createOnly })
  expect(namesIn(office, 'stations').length).toBeLessThanOrEqual(2)
})

test(
  'cb say exits 0 with a warning if only its marker cannot be written',
  needing('root'),
  async ({ office }) => {
    fs.chmodSync(office.share, 0o1777)
    fs.mkdirSync(join(office.share, 'on-air'), 0o755)
    const run = await office.cb('Ann', ['say', 'one'], office.asUser('Ann', 4001))
    expect(run).toMatchObject({ status: 0, stderr: expect.stringContaining('others may see it late') })
    expect(textsOf(recordsOf(office))).toEqual(['one'])
  },
)

describe('cloned PCs', needing('mounts'), () => {
  /** Runs cb with its own locks, and with another folder at the path of Ann's profile. */
  const onClone = (office, profile = office.profile('Clone')) => {
    for (const folder of [profile, office.profile('Ann')]) fs.mkdirSync(folder, { recursive: true })
    const script = 'mount --bind "$1" "$CBHOME" && shift && exec "$@"'
    return {
      program: ['unshare', '--mount', '--net', 'sh', '-c', script, 'sh', profile, process.execPath, CB],
    }
  }

  test.for(['their own keys', 'one profile', 'a profile that was copied while it ran'])(
    'with %s are two stations',
    async (kind, { office }) => {
      const copy = () => copyFolder(office.profile('Ann'), office.profile('Clone'))
      const bob = await stationFor(office, 'Bob', NO_EVENTS)
      await sayOnce(office, 'first')
      if (kind === 'one profile') copy()
      const ann = await stationFor(office, 'Ann', NO_EVENTS)
      if (kind.endsWith('ran')) copy()
      const clone = office.start('Ann', ['say'], onClone(office))
      const said = []
      for (const n of [1, 2]) {
        clone.child.stdin.write(`clone ${n}\n`)
        said.push(`clone ${n}`)
        await expect.poll(ann.heard).toEqual(said)
        await ann.say(`ann ${n}`)
        said.push(`ann ${n}`)
      }
      await expect.poll(bob.heard).toEqual(['first', ...said])
      const [ofAnn, ofClone] = [stationsOf(office, 'ann'), stationsOf(office, 'clone')]
      expect([ofAnn, ofClone.length, ofClone.includes(ofAnn[0])]).toEqual([
        stationsOf(office, 'first'),
        1,
        false,
      ])
      expect(bob.station.who().map(({ handle }) => handle)).toEqual(['Ann', 'Bob'])
    },
  )

  test('that start at the same moment are two stations', async ({ office }) => {
    await sayOnce(office, 'first')
    copyFolder(office.profile('Ann'), office.profile('Clone'))
    let cloneSays
    // The clone gets in after Ann has found that the card is still hers.
    const overtaken = shareWith((share) => ({
      async overwrite(file, text) {
        await (cloneSays ??= office.say('Ann', 'clone', [], onClone(office)))
        return share.overwrite(file, text)
      },
    }))
    await sayOnce(office, 'ann', { openShare: overtaken })
    expect(stationsOf(office, 'clone')).toEqual(stationsOf(office, 'first'))
    expect(stationsOf(office)).toHaveLength(2)
    expect(recordsOf(office)).toHaveLength(3)
  })
})

test(
  'a running program of the first release keeps its slot, its station and its lines',
  needing('releases'),
  async ({ office }) => {
    const running = office.start('Ann', ['say'], await cbOfRelease('c3c3164'))
    running.child.stdin.write('old 1\n')
    await expect.poll(() => office.messageFiles()).toHaveLength(1)
    for (const text of numbered(2, 'new')) await sayOnce(office, text)
    running.child.stdin.end('old 2\n')
    await running.ended
    expect([
      stationsOf(office, 'old').length,
      stationsOf(office, 'new').length,
      namesIn(office, 'stations').length,
    ]).toEqual([1, 1, 2])
    expect(recordsOf(office)).toHaveLength(4)
  },
)
