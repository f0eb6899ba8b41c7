import { expect } from 'vitest'
import { needing } from '../../support/needs'
import { textsOf } from '../../support/office'
import { stationFor, test } from '../../support/stations'

test('one export or search covers several passwords and channels', async ({ office }) => {
  const { station, say } = await stationFor(office, 'Ann', { onAir: false })
  for (const [channel, password] of [
    [1, 'winter'],
    [1, 'spring'],
    [2, 'payroll'],
  ]) {
    station.scrambling.setPassword(channel, password)
    await say(`said with ${password}`, channel)
  }
  const said = ['said with winter', 'said with spring', 'said with payroll']
  const env = { CBPASSWORD: 'spring', CBPASSWORD_1: 'winter', CBPASSWORD_PAYROLL: 'payroll' }
  const [exported, found, partial] = await Promise.all([
    office.cb('Bob', ['export', '--format', 'jsonl'], { env }),
    office.cb('Cy', ['history', '--json', '--search', 'said'], {
      env: { ...env, CBPASSWORD: '', CBPASSWORD_2: 'spring' },
    }),
    office.cb('Di', ['export'], { env: { CBPASSWORD: 'spring' } }),
  ])
  expect([exported.status, textsOf(exported.lines()), textsOf(found.lines())]).toEqual([0, said, said])
  expect(partial).toMatchObject({ status: 1, stderr: expect.stringContaining('CBPASSWORD_1') })
})

test('a former password reads but never sends, and unscrambling forgets it', async ({ office }) => {
  const { station, say } = await stationFor(office, 'Ann', { onAir: false })
  const readable = async () => textsOf((await station.history(1, 10)).lines)
  for (const password of ['old', 'new']) {
    station.scrambling.setPassword(1, password)
    await say(password)
  }
  expect(await readable()).toEqual(['old', 'new'])
  station.scrambling.setPassword(1, undefined)
  expect(await readable()).toEqual([])
  station.scrambling.setEarlierPasswords(1, ['old'])
  expect([await readable(), station.scrambling.stateOf(1)]).toEqual([['old'], 'clear'])
})

test('a program that cb starts gets none of the passwords', needing('unix'), async ({ office }) => {
  office.write('CB_SITE.CFG', `Page=sh -c "env > seen" \\N`)
  await office.cb('Ann', ['page', 'bob'], { env: { CBPASSWORD: 'secret', CBPASSWORD_1: 'secret' } })
  const seen = office.everythingIn(office.folder, /seen$/)
  expect([seen.includes('CBHOME='), seen.includes('=secret')]).toEqual([true, false])
})
