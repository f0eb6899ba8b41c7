// What a station can read while the share is away.
import { renameSync } from 'node:fs'
import { expect } from 'vitest'
import { DAY_MS } from '../../../shared/common/text/dates'
import { textsOf } from '../../support/office'
import { stationFor, test, writerFor } from '../../support/stations'

async function reopenOffline(office, stations, options = {}) {
  await Promise.all(stations.map(({ station }) => station.close()))
  renameSync(office.share, office.path('away'))
  return (await stationFor(office, 'Ann', options)).station.offline.open()
}

async function found({ search }, text, channels) {
  const lines = []
  for await (const batch of search.find({ text, channels })) lines.push(...batch.lines)
  return textsOf(lines)
}

test('it has what was read, what came live and what was sent, each once', async ({ office }) => {
  const bob = await stationFor(office, 'Bob')
  writerFor(office).say('line of last week', { time: Date.now() - 7 * DAY_MS })
  await bob.say('line read')
  await bob.station.say(1, { kind: 'topic', text: 'Eastbound' })
  await bob.station.share.flush()
  const ann = await stationFor(office, 'Ann')
  await Promise.all([ann.station.history(1, 50), ann.station.topic(1)])
  await bob.say('line heard')
  const withAnn = await bob.station.privateChannelWith('Ann')
  await bob.say('line in private', withAnn)
  await expect.poll(ann.heard).toEqual(['line heard', 'line in private'])
  await ann.say('line sent')

  const offline = await reopenOffline(office, [ann, bob])
  const { lines, gaps } = await offline.archive.batch(1, 50)
  expect([textsOf(lines), gaps]).toEqual([
    ['line of last week', 'line read', 'Eastbound', 'line heard', 'line sent'],
    [],
  ])
  expect((await offline.topic(1)).text).toBe('Eastbound')
  expect(await offline.archive.privateChannels()).toEqual([withAnn])
  expect(await found(offline, 'line', [1, withAnn])).toEqual([
    'line sent',
    'line in private',
    'line heard',
    'line read',
    'line of last week',
  ])
  expect(textsOf(await offline.search.around(1, lines[1], 1, expect.unreachable))).toHaveLength(3)
})

test('the tables and the rules still decide what is shown', async ({ office }) => {
  office.write('share/chantab', '1 mayclose\n*')
  const [member, outsider] = [writerFor(office, 'Member', 'c'.repeat(16)), writerFor(office, 'Outsider')]
  const time = Date.now() - 3 * DAY_MS
  member.say('', { kind: 'rule', act: 'close', inside: [], programs: [], lease: 120_000, time })
  member.say('allowed', { time: time + 1 })
  outsider.say('gatecrash', { time: time + 2 })
  const ann = await stationFor(office, 'Ann')
  expect(textsOf((await ann.station.history(1, 50)).lines)).toEqual(['allowed'])

  const offline = await reopenOffline(office, [ann])
  expect(textsOf((await offline.archive.batch(1, 50)).lines)).toEqual(['allowed'])
})

test('it has nothing of a share that another has replaced', async ({ office }) => {
  const before = await stationFor(office, 'Ann')
  await before.say('on the old share')
  await before.station.close()
  renameSync(office.share, office.path('old'))
  office.write('share/cb-share.json', '{"v":1,"salt":"32hTflmh0XO0Z1vFd6n8XQ"}\n')
  const offline = await reopenOffline(office, [await stationFor(office, 'Ann')])
  expect((await offline.archive.batch(1, 50)).lines).toEqual([])
})
