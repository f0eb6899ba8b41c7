// The kinds of fault. Each is a generator that begins its fault, yields the number of steps to wait, and in the end
// mends what it broke. Several go on at once, with chatter in between.
import { mkdir, readdir, rm, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { markerName, parseMarker } from '../../../shared/common/format/marker'
import { channelPath, dayOf, dayPath, parseMessageFileName } from '../../../shared/common/format/share-paths'
import { DAY_MS } from '../../../shared/common/text/dates'
import { waitAtMost } from '../../../shared/node/util/waiting'
import { HOUR_MS, MINUTE_MS, YEAR_MS } from './clocks'
import { CHANNELS, PASSWORD, SCRAMBLED_CHANNEL } from './pc'
import { MISHAPS } from './share-view'
import { checkGapIsTold, checkLineIsTold } from './told-checks'

const MARKER_LIFE_MS = 3 * DAY_MS
const CLOCK_ERRORS = [
  ['an hour fast', HOUR_MS],
  ['an hour slow', -HOUR_MS],
  ['a year fast', YEAR_MS],
  ['a year slow', -YEAR_MS],
]

/** A fault that yields this goes on when all the faults that yield a number have ended. */
const UNTIL_OTHERS_END = Infinity

const aWhile = (dice) => 3 + dice.roll(25)

/** Gives a PC that no other fault will stop or put to sleep until `isTaken` is cleared. There may be none. */
function take(world, dice, isFit = () => true) {
  const pc = dice.shuffled(world.pcs).find((pc) => !pc.isTaken && isFit(pc))
  if (pc) pc.isTaken = true
  return pc
}

const mayRestart = (pc) => pc.restarts

/** Gives the PC a moment to write what it has been given. A PC that another fault holds up does not hold up the run. */
const sent = (pc, said) =>
  waitAtMost(
    500,
    Promise.resolve(said).then(async (entry) => {
      if (pc.isUsable) await pc.use((station) => station.share.flush())
      return entry
    }),
  )

function* setForAWhile(world, dice, pc, condition, value) {
  world.note(`${pc.name}: ${condition} = ${value}`)
  pc.view[condition] = value
  yield aWhile(dice)
  world.note(`${pc.name}: ${condition} ends`)
  pc.view[condition] = false
}

async function* restart(world, dice, { condition = undefined, isCrash = dice.oneIn(2) } = {}) {
  const pc = take(world, dice, mayRestart)
  if (!pc) return
  world.note(`${pc.name} ${isCrash ? 'crashes' : 'quits'}`)
  await (isCrash ? pc.crash() : pc.stop())
  yield dice.roll(10)
  if (condition) pc.view[condition] = true
  world.note(`${pc.name} starts`)
  await pc.start()
  pc.isTaken = false
  if (condition) yield* setForAWhile(world, dice, pc, condition, true)
}

const cuts = (world, dice) => setForAWhile(world, dice, dice.pick(world.pcs), 'isCut', true)

const slow = (world, dice) =>
  setForAWhile(world, dice, dice.pick(world.pcs), 'latencyMs', dice.pick([20, 50, 100]))

function* stale(world, dice) {
  const pc = dice.pick(world.pcs.filter(({ cachesListings }) => cachesListings))
  if (!pc) return
  pc.needsSlowPass = true
  yield* setForAWhile(world, dice, pc, 'isStale', true)
}

function* writes(world, dice) {
  const pc = dice.pick(world.pcs)
  pc.view.mishaps.push(dice.pick(Object.keys(MISHAPS)))
  yield aWhile(dice)
}

const crashes = (world, dice) =>
  restart(world, dice, { isCrash: true, condition: dice.pick(['isCut', undefined]) })

async function* midnight(world, dice) {
  const [pc, day] = [dice.pick(world.pcs), dayOf(world.time.now())]
  await sent(pc, pc.say(1))
  world.skip(Math.max(0, DAY_MS - (world.time.now() % DAY_MS) - 300))
  yield 40
  while (dayOf(world.time.now()) === day) await sleep(10)
  pc.say(1)
}

/** A laptop sleeps for an hour or for weeks, and people go on talking. */
function* sleeps(world, dice) {
  const pc = take(world, dice)
  if (!pc) return
  world.note(`${pc.name} sleeps`)
  pc.sleep()
  for (const ms of dice.pick([[HOUR_MS], [DAY_MS, 3 * DAY_MS], [8 * DAY_MS, 13 * DAY_MS]])) {
    yield 3 + dice.roll(15)
    world.skip(ms)
  }
  yield dice.roll(10)
  world.note(`${pc.name} wakes`)
  pc.wake()
  pc.isTaken = false
}

/** Someone writes to a sleeping reader and quits, and their marker has gone by the time that the reader wakes. */
async function* expiry(world, dice) {
  const [sender, reader] = [take(world, dice, mayRestart), take(world, dice)]
  if (sender && reader) {
    world.note(`${reader.name} sleeps, and ${sender.name} writes to it and quits`)
    reader.sleep()
    world.skip(dice.pick([HOUR_MS, DAY_MS, 9 * DAY_MS]))
    sender.say(dice.pick(CHANNELS))
    const line = await sent(sender, sender.say(sender.channelWith(reader)))
    await sender.stop()
    world.skip(4 * DAY_MS)
    yield aWhile(dice)
    const folder = join(world.office.share, 'on-air')
    for (const name of await readdir(folder))
      if (world.time.now() - parseMarker(name)?.time > MARKER_LIFE_MS)
        await rm(join(folder, name), { force: true })
    world.note(`The expired markers are removed, and ${reader.name} wakes`)
    reader.wake()
    // The sender stays away until the line has come, because its new marker would announce the line again.
    yield UNTIL_OTHERS_END
    if (line) await checkLineIsTold(reader.run, line)
    world.note(`${sender.name} starts`)
    await sender.start()
  }
  for (const pc of [sender, reader]) if (pc) pc.isTaken = false
}

/** While a reader is out of touch, someone writes to it and then to more people than a marker can list. */
async function* crowded(world, dice) {
  const [sender, reader] = [take(world, dice), take(world, dice)]
  if (sender && reader) {
    const isAsleep = dice.oneIn(2)
    world.note(`${reader.name} ${isAsleep ? 'sleeps' : 'is cut off'}, and ${sender.name} writes to everyone`)
    if (isAsleep) reader.sleep()
    else reader.view.isCut = true
    await sent(sender, sender.say(sender.channelWith(reader)))
    await sent(sender, Promise.all(world.absentees.map((other) => sender.say(sender.channelWith(other)))))
    yield aWhile(dice)
    if (isAsleep) world.skip(10 * MINUTE_MS)
    world.note(`${reader.name} is back`)
    reader.wake()
    reader.view.isCut = false
  }
  for (const pc of [sender, reader]) if (pc) pc.isTaken = false
}

/** The drive is not mounted yet when the station starts, or it drops in mid-run. Either leaves an empty folder. */
function mounts(world, dice) {
  const pc = dice.pick(world.pcs)
  return dice.oneIn(2)
    ? restart(world, dice, { condition: 'isUnmounted' })
    : setForAWhile(world, dice, pc, 'isUnmounted', true)
}

/** Only one clock is wrong at a time. With two wrong clocks, a station has nothing to go by. */
async function* wrongClock(world, dice, whose, setError) {
  const [wording, error] = dice.pick(CLOCK_ERRORS)
  // A station remembers the earlier clock, so two that are far back in one round count as far back at once.
  if (world.hasWrongClock || (error === -YEAR_MS && world.clockErrors.includes(error))) return
  world.hasWrongClock = world.hasEverHadWrongClock = true
  world.clockErrors.push(error)
  world.note(`${whose} clock is ${wording}`)
  setError(error)
  for (const pc of world.pcs) if (dice.oneIn(3)) pc.compareClocks()
  yield* restart(world, dice)
  yield aWhile(dice)
  world.note(`${whose} clock is corrected`)
  setError(0)
  world.hasWrongClock = false
}

const serverClock = (world, dice) =>
  wrongClock(world, dice, "The server's", (error) => (world.time.serverError = error))

function pcClock(world, dice) {
  const pc = dice.pick(world.pcs)
  return wrongClock(world, dice, `${pc.name}'s`, (error) => (pc.clock.error = error))
}

/** A PC's files come back from a backup with another owner, and stay so. */
async function* owners(world, dice) {
  const pc = dice.pick(world.pcs)
  // Anyone may rename a marker, unless its folder has the sticky bit.
  const isSticky = dice.oneIn(2)
  world.note(`${pc.name}'s files get another owner${isSticky ? ', and so does its marker' : ''}`)
  for (const path of pc.view.ownFiles)
    if (isSticky || !path.startsWith('on-air/')) pc.view.foreignFiles.add(path)
  yield aWhile(dice)
  if (dice.oneIn(2)) yield* restart(world, dice)
}

/** Someone makes empty files whose names claim to be a colleague's. They stay for the rest of the run. */
async function* planted(world, dice) {
  const victim = take(world, dice, mayRestart)
  if (!victim) return
  const channel = dice.pick(CHANNELS)
  const path = (await sent(victim, victim.say(channel)))?.writes[0]?.path
  if (path) {
    const { station, part } = parseMessageFileName(path.split('/').at(-1))
    const marker = (time, seq) => [
      'on-air',
      markerName({ station, onAir: false, time, card: '000000', written: new Map([[channel, seq]]) }),
    ]
    const file = (day, number) => [...dayPath(channel, day), `${victim.name}.${station}-${number}.jsonl`]
    const today = dayOf(world.time.now())
    const others = [marker(world.time.now(), 1), file(today, part + 999_000), file('2099-01-01', 1)]
    for (const name of [marker(Date.parse('2099-01-01'), 36 ** 8 - 1), dice.pick(others)]) {
      world.note(`An empty ${name.join('/')} appears`)
      await mkdir(dirname(join(world.office.share, ...name)), { recursive: true })
      await writeFile(join(world.office.share, ...name), '', { flag: 'a' })
    }
    yield aWhile(dice)
    world.note(`${victim.name} restarts`)
    await victim.stop()
    await victim.start()
    victim.say(channel)
  }
  victim.isTaken = false
}

/** Someone scrambles a channel or unscrambles it, and then amends a line that they said before. */
async function* scrambling(world, dice) {
  const pc = take(world, dice, ({ hasPassword }) => hasPassword === 'sometimes')
  if (!pc) return
  for (const password of [PASSWORD, undefined]) {
    const lines = await sent(pc, Promise.all([pc.say(SCRAMBLED_CHANNEL), pc.say(SCRAMBLED_CHANNEL)]))
    yield dice.roll(10)
    world.note(`${pc.name} ${password ? 'scrambles' : 'unscrambles'} channel ${SCRAMBLED_CHANNEL}`)
    pc.use((station) => station.scrambling.setPassword(SCRAMBLED_CHANNEL, password))
    await sent(pc, Promise.all([pc.amend('delete', lines?.[0]), pc.amend('edit', lines?.[1])]))
  }
  pc.isTaken = false
}

/** An edit and a delete wait in the outbox for ten days, which is in time, or for three weeks, which is too long. */
async function* overdue(world, dice) {
  const pc = take(world, dice)
  if (!pc) return
  const channel = dice.pick(CHANNELS)
  const lines = await sent(pc, Promise.all([pc.say(channel), pc.say(channel)]))
  world.note(`${pc.name} is cut off, and amends two lines`)
  pc.view.isCut = true
  await sent(pc, Promise.all([pc.amend('delete', lines?.[0]), pc.amend('edit', lines?.[1])]))
  if (dice.oneIn(2) && pc.restarts) await pc.stop()
  world.skip(dice.pick([10, 21, 21, 21]) * DAY_MS)
  yield aWhile(dice)
  world.note(`${pc.name} is back`)
  pc.view.isCut = false
  if (!pc.run) await pc.start()
  pc.isTaken = false
}

/** A reader may not open the files of one channel for a while. It must say so, and catch up when it may again. */
async function* forbidden(world, dice) {
  const [reader, sender] = [take(world, dice, (pc) => !pc.cachesListings), take(world, dice)]
  if (reader && sender) {
    const channel = dice.pick(CHANNELS)
    const folder = `${channelPath(channel).join('/')}/`
    world.note(`${reader.name} may not read the files in ${folder}`)
    const { skipped } = world.time
    reader.view.isForbidden = (path) => path.startsWith(folder) && path.endsWith('.jsonl')
    yield aWhile(dice)
    const line = await sent(sender, sender.say(channel))
    yield UNTIL_OTHERS_END
    if (line) await checkGapIsTold(reader.run, line)
    world.note(`${reader.name} may read them again`)
    reader.view.isForbidden = undefined
    reader.run.gapsMendedAt.set(channel, world.tick())
    // A reader soon stops trying at every poll. Its user sees the gap until the slow pass comes by.
    reader.needsSlowPass ||= world.time.skipped !== skipped
  }
  for (const pc of [sender, reader]) if (pc) pc.isTaken = false
}

/** Each kind, by its name in FAULTS, with how often it strikes among eight PCs in a round that has it. */
export const FAULTS = {
  cuts: { strike: cuts, times: 4 },
  writes: { strike: writes, times: 8 },
  stale: { strike: stale, times: 3 },
  crashes: { strike: crashes, times: 3 },
  slow: { strike: slow, times: 4 },
  midnight: { strike: midnight, times: 1 },
  sleeps: { strike: sleeps, times: 2 },
  expiry: { strike: expiry, times: 1 },
  crowded: { strike: crowded, times: 1 },
  mounts: { strike: mounts, times: 4 },
  'server-clock': { strike: serverClock, times: 2 },
  'pc-clock': { strike: pcClock, times: 2 },
  owners: { strike: owners, times: 1 },
  planted: { strike: planted, times: 1 },
  scrambling: { strike: scrambling, times: 1 },
  overdue: { strike: overdue, times: 1 },
  forbidden: { strike: forbidden, times: 1 },
}
