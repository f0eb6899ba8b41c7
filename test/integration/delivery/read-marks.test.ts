import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { openDesktopState } from '../../../electron/radio/desktop-state'
import { ReadMarks } from '../../../electron/radio/read-marks'
import { openUnreadState } from '../../../electron/radio/unread-state'
import { isAmongRead, withLinesRead } from '../../../shared/common/format/lines-read'
import { numbered, textsOf } from '../../support/office'
import { stationFor, test, writerFor } from '../../support/stations'

/** Gives a function that starts the part of Bob's app that keeps his read marks. */
async function appOf(office) {
  const state = await openDesktopState(office.profile('Bob'), () => {})
  const unreadState = await openUnreadState(office.profile('Bob'), () => {})
  office.cleanUps.push(() => Promise.all([state.flush(), unreadState.flush()]))
  return async () => {
    const bob = await stationFor(office, 'Bob')
    const marks = new ReadMarks(bob.station, { state, unreadState }, office.share, Promise.resolve())
    bob.station.subscribe((event) => event.type === 'lines' && marks.notePassedOn(event.lines))
    office.cleanUps.push(() => marks.stop())
    return { ...bob, marks, missed: await marks.missed([1]) }
  }
}

test('a receipt stops before the first line that was not seen, which is still unread after a restart', async ({
  office,
}) => {
  const start = await appOf(office)
  const [bob, ann] = [await start(), await stationFor(office, 'Ann')]
  const chat = await ann.station.privateChannelWith('Bob')
  for (const text of numbered(4)) await ann.say(text, chat)
  await expect.poll(() => bob.lines().length).toBe(4)
  const [, second, third, fourth] = bob.lines()
  const readByBob = () =>
    ann
      .of('amended')
      .flatMap(({ amendments }) =>
        amendments.flatMap(({ kind, target }) => (kind === 'read' ? target.id : [])),
      )

  expect(await bob.marks.markRead(chat, third.id, [])).toBe(false)
  expect(await bob.marks.markRead(chat, fourth.id, [third])).toBe(true)
  await expect.poll(readByBob).toEqual([second.id])
  await bob.station.close()

  const again = await start()
  expect(again.missed).toMatchObject({
    lines: [],
    leftUnread: [{ channel: chat, unread: [{ id: third.id }] }],
  })
  await again.marks.markRead(chat, undefined)
  await expect.poll(readByBob).toEqual([second.id, third.id])
})

test('missed lines beyond the first batch follow, without those that were deleted later', async ({
  office,
}) => {
  const start = await appOf(office)
  await (await start()).station.close()
  const writer = writerFor(office)
  const time = Date.now() + 1
  for (const text of numbered(900)) writer.say(text, { time })
  const [first] = await office.history()
  writer.say('', { kind: 'delete', target: { id: first.id, time } })

  const { marks, missed } = await start()
  let [lines, { unfinished }] = [missed.lines, missed]
  expect([lines.length, unfinished]).toEqual([200, [1]])
  while (unfinished.length > 0) {
    const older = await marks.olderMissed(1)
    ;[lines, unfinished] = [[...older.lines, ...lines], older.unfinished]
  }
  expect(textsOf(lines)).toEqual(numbered(900).slice(1))
})

test("only the user's other PCs can read what has been read, or tell it", async ({ office }) => {
  const desk = await stationFor(office, 'Bob')
  cpSync(join(office.profile('Bob'), 'identity.json'), join(office.profile('Laptop'), 'identity.json'))
  const [laptop, eve] = [await stationFor(office, 'Laptop'), await stationFor(office, 'Eve')]
  const line = { sender: 'c0ffee'.padEnd(32, '0'), station: 'a', seq: 1, time: 1 }
  const linesRead = withLinesRead({}, 1, { counted: [line], unread: [], now: 1 })
  const exchange = async ({ station }, read) => {
    const others = await station.otherPcs.read()
    await station.otherPcs.tell(read)
    return others.map((each) => isAmongRead(each, 1, line))
  }
  const filesOf = ({ station }) => office.files(join(office.share, 'private', station.me.sender))

  await exchange(desk, {})
  const alone = readFileSync(filesOf(desk)[0], 'utf8')
  await exchange(desk, linesRead)
  expect(readFileSync(filesOf(desk)[0], 'utf8'), 'a user with one PC writes only once').toBe(alone)

  await exchange(eve, linesRead)
  const folder = join(office.share, 'private', desk.station.me.sender)
  cpSync(join(office.share, 'private', eve.station.me.sender), folder, { recursive: true })
  office.write(join(folder, `${'0'.repeat(16)}.json`), 'junk\n')
  expect(await exchange(laptop, {})).toEqual([false])

  await expect.poll(() => exchange(desk, linesRead)).toEqual([false])
  await expect.poll(() => exchange(laptop, {})).toEqual([true])
  expect(office.everythingIn(folder)).not.toContain('c0ffee')
})
