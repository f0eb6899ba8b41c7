import { chmodSync, chownSync, readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect } from 'vitest'
import { markScrambled } from '../../../shared/node/profile/scrambled-channels'
import { cbOfRelease } from '../../support/releases'
import { needing } from '../../support/needs'
import { jsonLines, on, textsOf, wrongClock } from '../../support/office'
import { heardBy } from '../../support/scenarios'
import { stationFor, test } from '../../support/stations'

const UNSET = { env: { CBDIRECTORY: undefined } }

async function doctor(office, options) {
  const run = await office.cb('Ann', ['doctor', '--json'], options)
  return { status: run.status, ...Object.fromEntries(run.lines().map((finding) => [finding.check, finding])) }
}

test('doctor passes a sound set-up, and removes its probes', async ({ office }) => {
  office.write('CB_SITE.CFG', 'Page=node \\N')
  await stationFor(office, 'Bob', { version: '99.0.0' })
  const found = await doctor(office, { env: wrongClock(2) })
  expect(found).toMatchObject({
    status: 0,
    Config: { text: expect.stringContaining(office.path('CB_SITE.CFG')) },
    ...Object.fromEntries(
      ['Folder', 'Format', 'Write', 'Rename', 'Send', 'Channels', 'Page'].map((check) => [
        check,
        { status: 'ok' },
      ]),
    ),
    Delay: { text: expect.stringMatching(/\d+ ms/) },
    'Change events': { text: expect.stringMatching(/^They work/) },
    Clock: { status: 'warning', text: expect.stringMatching(/7,\d\d\d seconds ahead/) },
    Versions: { status: 'warning', text: expect.stringContaining('99.0.0: Bob') },
  })
  expect(office.files().join()).not.toContain('probe')
})

test('each failure of doctor says how to fix it', async ({ office }) => {
  office.write('CB_SITE.CFG', 'Page=no-such-pager \\N\nRefrsh=2')
  const failure = (fix) => ({ status: 'failure', fix: expect.stringMatching(fix) })
  expect(await doctor(office, on(office.path('gone')))).toMatchObject({
    status: 1,
    Config: { status: 'warning', text: expect.stringContaining('Refresh') },
    Folder: failure(/CBDIRECTORY/),
    Page: failure(/Correct Page=/),
  })
  expect((await doctor(office, UNSET)).Folder).toMatchObject(failure(/cb init/))
  office.write('share/cb-share.json', '{"v":2}')
  const { Format, Send } = await doctor(office)
  expect([Format, Send]).toMatchObject([failure(/Upgrade/), undefined])
})

test('doctor tells an ordinary user what they may not do', needing('root'), async ({ office }) => {
  await office.cb('Admin', ['init', office.share])
  const ann = office.asUser('Ann', 4001)
  expect(await doctor(office, ann)).toMatchObject({
    status: 1,
    Write: { fix: expect.stringMatching(/read and write/) },
  })
  for (const name of [
    'on-air',
    'private',
    ...readdirSync(join(office.share, 'channels')).map((channel) => `channels/${channel}`),
  ])
    chmodSync(join(office.share, name), { 'channels/02': 0o755, 'channels/07': 0o700 }[name] ?? 0o777)
  expect((await doctor(office, ann)).Write).toMatchObject({
    status: 'failure',
    text: expect.stringContaining('stations'),
  })
  chmodSync(join(office.share, 'stations'), 0o777)
  expect(await doctor(office, ann)).toMatchObject({
    status: 0,
    Channels: { text: '07: closed for you. 02: read-only for you.' },
  })
})

test('doctor sends twice as this profile, and nobody sees or hears of it', async ({ office }) => {
  await office.say('Ann', 'before')
  const [bob, cy] = [await office.listen('Bob', ['--json']), await stationFor(office, 'Cy')]
  expect((await doctor(office)).Send.status).toBe('ok')
  await office.say('Ann', 'after')

  const [file, ...others] = office.messageFiles()
  const kinds = jsonLines(office.everythingIn(office.share, /\.jsonl$/)).map(({ kind }) => kind)
  expect([file, others, kinds]).toEqual([expect.any(String), [], ['say', 'check', 'check', 'say']])
  await expect.poll(heardBy(bob)).toEqual(['after'])
  await expect.poll(cy.heard).toEqual(['after'])
  expect(bob.stderr).toBe('listening\n')
  expect([...cy.of('notice'), ...cy.of('joined')].filter(({ person }) => person?.handle !== 'Bob')).toEqual(
    [],
  )
  const history = await office.cb('Bob', ['history', '--json'])
  expect([textsOf(history.lines()), history.stderr]).toEqual([['before', 'after'], ''])
})

test('doctor fails on a config file that cannot be read, as cb does', async ({ office }) => {
  const run = await office.cb('Ann', ['doctor', 'missing.cfg'])
  expect([run.status, run.stdout]).toEqual([1, expect.stringMatching(/FAIL +Config.*missing.cfg/)])
})

test('doctor makes no share of a folder that has other things in it', async ({ office }) => {
  office.write('share/report.doc', '')
  expect((await doctor(office)).Send).toMatchObject({
    status: 'warning',
    fix: expect.stringContaining('cb init'),
  })
  expect(readdirSync(office.share)).toEqual(['report.doc'])
})

test('doctor fails where the default channel would refuse a line', async ({ office }) => {
  const refused = (cause) => ({ status: 1, Send: { text: expect.stringContaining(cause) } })
  await office.say('Ann', 'hello')
  await markScrambled(office.profile('Ann'), 1)
  expect(await doctor(office)).toMatchObject(refused('is locked'))
  const withPassword = { env: { CBPASSWORD: 'convoy' } }
  expect((await doctor(office, withPassword)).status).toBe(0)

  office.write('share/chantab', '* mayclose')
  const { station } = await stationFor(office, 'Bob')
  await station.moderation.enter(1)
  await station.moderation.closeChannel(1)
  expect(await doctor(office, withPassword)).toMatchObject(refused('This channel is closed'))
})

describe('doctor fails whenever sending does', needing('root'), () => {
  const ANN = 4001
  const inShare = (office, folder) => office.files(join(office.share, folder))
  const giveAway = (paths) => paths.forEach((path) => (chownSync(path, 0, 0), chmodSync(path, 0o644)))

  /** Ann has talked before, on a share where everyone may make files. */
  async function annIn(office) {
    chmodSync(office.share, 0o1777)
    const ann = office.asUser('Ann', ANN)
    await office.say('Ann', 'yesterday', [], ann)
    return ann
  }

  const FAULTS = {
    'her card belongs to someone else, and she may not make another': [
      (office) => {
        giveAway(inShare(office, 'stations'))
        chownSync(join(office.share, 'stations'), 0, 0)
        chmodSync(join(office.share, 'stations'), 0o755)
      },
      /permission is denied/,
    ],
    'the default channel is read-only': [
      (office) => {
        rmSync(join(office.share, 'channels/01'), { recursive: true })
        giveAway([office.write('share/channels/01/x', '')])
      },
      /may not write to channel 01/,
    ],
    'her outbox takes no files': [
      (office) => chmodSync(join(office.profile('Ann'), 'outbox'), 0o500),
      /outbox/,
    ],
  }

  for (const [name, [spoil, cause]] of Object.entries(FAULTS))
    test(name, async ({ office }) => {
      const ann = await annIn(office)
      expect((await doctor(office, ann)).status).toBe(0)
      spoil(office)
      expect(await doctor(office, ann)).toMatchObject({
        status: 1,
        Send: { status: 'failure', text: expect.stringMatching(cause), fix: expect.any(String) },
      })
      expect(office.files(join(office.profile('Ann'), 'outbox'))).toEqual([])
      expect((await office.cb('Ann', ['say', 'today'], ann)).stderr).toMatch(cause)
    })

  // Ann's line would reach its file, but without her marker nobody would learn of it.
  test('her marker belongs to someone else, and she may not make another', async ({ office }) => {
    const ann = await annIn(office)
    giveAway(inShare(office, 'on-air'))
    chownSync(join(office.share, 'on-air'), 0, 0)
    chmodSync(join(office.share, 'on-air'), 0o755)
    expect(await doctor(office, ann)).toMatchObject({ status: 1, Send: { status: 'failure' } })
  })

  // A program of this version would go on with a new card.
  test(
    'the card of an earlier release that she has running belongs to someone else',
    needing('releases'),
    async ({ office }) => {
      const ann = await annIn(office)
      // That release cannot write its card under Windows' rules, so it runs without them. It runs on Ann's Node,
      // because Node 20 and Node 24 give a slot's lock different names.
      const [node, [, cb]] = [ann.program[2], (await cbOfRelease('c3c3164')).program]
      await office.listen('Ann', ['--json'], { program: ['/usr/bin/env', 'NODE_OPTIONS=', node, cb] })
      expect((await doctor(office, ann)).Send).toMatchObject({
        status: 'failure',
        text: expect.stringContaining('The CB Radio that is running cannot change its card'),
      })
    },
  )
})
