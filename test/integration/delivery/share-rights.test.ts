// The Unix commands are taken from the admin guide itself, and run as they stand there.
import { execFileSync, spawnSync } from 'node:child_process'
import { chmodSync, chownSync, readFileSync, rmSync, statSync } from 'node:fs'
import { basename, join } from 'node:path'
import { describe, expect } from 'vitest'
import { helperShare } from '../../../shared/node/share/helper-share'
import { needing } from '../../support/needs'
import { CB, ROOT, textsOf } from '../../support/office'
import { cbOfRelease, RELEASES } from '../../support/releases'
import { HELPER, stationFor, test } from '../../support/stations'

const [ANN, BOB, STAFF] = [4001, 4002, 4100]

/** Runs the guide's block of commands that starts with `start`. */
function followGuide(office, start) {
  const blocks = readFileSync(join(ROOT, 'docs/admin.md'), 'utf8').split(/```(?:sh)?\r?\n/)
  const commands = blocks
    .find((block) => block.startsWith(start))
    .replaceAll('/srv/cb', '"$CBDIRECTORY"')
    .replaceAll('staff', String(STAFF))
  execFileSync('sh', ['-ec', `cb() { "$NODE" "$CB" "$@"; }\n${commands}`], {
    env: office.env('Admin', { NODE: process.execPath, CB }),
    cwd: office.folder,
    stdio: 'pipe',
  })
}

const staffMember = (office, who, uid) => ({ ...office.asUser(who, uid), gid: STAFF })

/** A station in this process whose helper process, which makes all its calls on the share, is a member of staff. */
function stationOfStaff(office, who, uid) {
  office.asUser(who, uid)
  const script = office.write(
    `program/${who}.cjs`,
    `process.setgroups([]); process.setgid(${STAFF}); process.setuid(${uid}); require('./out/node/${basename(HELPER)}')`,
  )
  return stationFor(office, who, { openShare: helperShare(script) })
}

/** Gives those of the ways to change what applies to everyone that work for Ann. */
const openToAnn = (office) =>
  [
    'echo "* nokeeplog" > chantab',
    'echo "party nokeeplog" > partytab.txt',
    'echo >> cb-share.json',
    'chmod u+w cb-share.json',
    'mv cb-share.json other',
    'mv channels/01 channels/other',
    'mv channels other',
  ].filter((line) => spawnSync('sh', ['-c', line], { cwd: office.share, uid: ANN, gid: STAFF }).status === 0)

async function doctor(office, who, options) {
  const run = await office.cb(who, ['doctor', '--json'], options)
  return { status: run.status, ...Object.fromEntries(run.lines().map((finding) => [finding.check, finding])) }
}

describe('the rights that the admin guide gives', needing('root'), () => {
  test(
    'keep a colleague from the top, and let old and new stations talk',
    needing('releases'),
    async ({ office }) => {
      followGuide(office, 'install')
      const [ann, bob] = [staffMember(office, 'Ann', ANN), staffMember(office, 'Bob', BOB)]
      expect(openToAnn(office)).toEqual([])

      const oldCb = (await cbOfRelease(RELEASES[0])).program[1]
      execFileSync('cp', ['-r', join(oldCb, '..'), office.path('program/old')])
      execFileSync('chmod', ['-R', 'a+rX', office.path('program/old')])
      const oldBob = { ...bob, program: [...bob.program.slice(0, -1), office.path('program/old/cb.cjs')] }
      await office.say('Bob', 'old', [], oldBob)
      await office.say('Ann', 'new', [], ann)
      await office.say('Bob', 'private', ['--to', 'Ann'], oldBob)
      const [seenByAnn, seenByBob, found] = await Promise.all([
        office.cb('Ann', ['history', '--json'], ann),
        office.cb('Bob', ['history', '--json'], oldBob),
        doctor(office, 'Ann', ann),
      ])
      for (const seen of [seenByAnn, seenByBob])
        expect(textsOf(seen.lines())).toEqual(['old', 'new', 'private'])
      expect(found).toMatchObject({ status: 0, Rights: { status: 'ok' }, Send: { status: 'ok' } })
    },
  )

  test("let colleagues rename each other's channels, but not one that is closed to them", async ({
    office,
  }) => {
    followGuide(office, 'install')
    chmodSync(join(office.share, 'channels/07'), 0o700)
    chmodSync(join(office.share, 'channels/08'), 0o755)
    const [ann, bob] = [await stationOfStaff(office, 'Ann', ANN), await stationOfStaff(office, 'Bob', BOB)]
    await ann.station.naming.follow()
    await ann.station.naming.give(2, 'Sales')
    // The sticky bit keeps Bob from removing Ann's file.
    for (const name of ['Marketing', 'Export']) await bob.station.naming.give(2, name)
    await expect.poll(() => ann.of('named').at(-1).names[2].name).toBe('Export')
    expect(office.files(join(office.share, 'channels/02'))).toHaveLength(2)
    for (const channel of [7, 8])
      await expect(bob.station.naming.give(channel, 'Mine')).rejects.toThrow('You may not write to channel')
    expect([...ann.of('notice'), ...bob.of('notice')]).toEqual([])
  })

  test('take back a share that a colleague has started, and make a lost folder again', async ({ office }) => {
    chownSync(office.share, 0, STAFF)
    chmodSync(office.share, 0o3770)
    const ann = staffMember(office, 'Ann', ANN)
    await office.say('Ann', 'before', [], ann)
    followGuide(office, 'chgrp -R staff')
    expect(openToAnn(office)).toEqual([])

    rmSync(join(office.share, 'on-air'), { recursive: true })
    expect((await office.cb('Admin', ['init', office.share])).stderr).toBe('')
    await office.say('Ann', 'after', [], ann)
    expect(textsOf(await office.history())).toEqual(['before', 'after'])
  })
})

test('init leaves a folder open that has other uses, and says so', needing('unix'), async ({ office }) => {
  chmodSync(office.share, 0o777)
  office.write('share/report.doc', '')
  expect((await office.cb('Admin', ['init', office.share])).stderr).toMatch(/Users can put files.*report.doc/)
  expect(statSync(office.share).mode & 0o777).toBe(0o777)
})

describe('the doctor reports a table on the share', needing('root'), () => {
  test("that hides history and may be a colleague's, even where this PC has its own", async ({ office }) => {
    chmodSync(office.share, 0o1777)
    await office.say('Bob', 'hello')
    chownSync(office.write('share/chantab', '* nokeeplog'), ANN, ANN)
    office.write('CB_SITE.CFG', '')
    office.write('chantab', '*')
    const planted = {
      status: 1,
      Tables: { text: expect.stringMatching(/chantab.*nokeeplog.*every channel.*4001/) },
    }
    expect(await doctor(office, 'Admin')).toMatchObject({ ...planted, Rights: { status: 'warning' } })
  })

  test("that is the admin's, as a note", async ({ office }) => {
    await office.say('Bob', 'hello')
    chmodSync(office.share, 0o755)
    office.write('share/partytab', 'party chantab=rooms', 0o644)
    office.write('share/rooms', '7 nokeeplog\n*', 0o644)
    expect(await doctor(office, 'Admin')).toMatchObject({
      status: 0,
      Tables: {
        status: 'warning',
        text: expect.stringMatching(/rooms.*channel 07, also from "cb export".$/),
      },
    })
  })
})
