// A run is made of rounds. Each has a few kinds of fault among its chatter, and ends with all of them mended and a
// check of what the stations were told. Since most kinds are absent from a round, one cannot hide another for long.
import { setTimeout as sleep } from 'node:timers/promises'
import { waitAtMost } from '../../../shared/node/util/waiting'
import { chatter } from './chatter'
import { MINUTE_MS } from './clocks'
import { diceFor } from './dice'
import { FAULTS } from './faults'
import { changeMembers, waitUntilGroupsAgree } from './groups'
import { describeRun, waitUntilNone } from './problems'
import { checkTold, waitUntilTold } from './told-checks'

const STEP_MS = 5

/** A round has this many steps for each station, or more in a long run. */
const STEPS_PER_STATION = 12
const MAX_ROUNDS = 32

/** The steps wait this long for a line to be accepted, so that they do not run ahead of a busy machine. */
const ACCEPT_MS = 50

/** A station compares its clock with the server's at least this often. */
const REMEASURE_MS = 11 * MINUTE_MS

/** Every kind has its turn in one of any `TURNS` rounds in a row, and comes into the other rounds by chance. */
const TURNS = 8

function kindsIn(round, { seed, kinds }) {
  const dice = diceFor(seed, round, 'kinds')
  const turns = Math.min(TURNS, kinds.length)
  return diceFor(seed, 'turns')
    .shuffled(kinds)
    .filter((_, at) => dice.oneIn(kinds.length < TURNS ? 2 : 8) || at % turns === round % turns)
}

/** Gives the round's faults, each with the step at which it next acts. */
function planFaults(world, seed, round, kinds, steps) {
  return kinds.flatMap((kind) => {
    const { strike, times } = FAULTS[kind]
    const length = times === 1 ? 1 : Math.ceil((times * world.pcs.length) / 8)
    return Array.from({ length }, (_, at) => {
      const dice = diceFor(seed, round, kind, at)
      return { dueAt: dice.roll(Math.ceil(steps * 0.8)), stages: strike(world, dice) }
    })
  })
}

/** Lets the faults act that are due by `step`, the earliest first. */
async function advance(faults, step) {
  for (;;) {
    const [fault] = faults.sort((a, b) => (a.dueAt < b.dueAt ? -1 : Number(a.dueAt > b.dueAt)))
    if (!fault || fault.dueAt > step) return
    const { done, value } = await fault.stages.next()
    if (done) faults.shift()
    else fault.dueAt += value
  }
}

async function settle(world, firstTick) {
  for (const { view } of world.pcs) view.mishaps = []
  await waitUntilNone(() => (world.pending.size > 0 ? ['A station has not answered a call.'] : []))
  if (world.errors.length > 0) throw world.errors[0]
  const entries = [...world.ledger.entries.values()].filter(({ number }) => number > firstTick)
  // An amendment waits while the server's clock seems to make it late, and with it the rest of its channel.
  if (world.hadWrongClock)
    for (const { sender } of entries.filter(({ target, writes }) => target && writes.length === 0))
      sender.compareClocks()
  await waitUntilTold(world, entries)
  checkTold(world)
  await waitUntilNone(() =>
    world.pcs
      .filter(({ run }) => run.station.share.connection.state !== 'online')
      .map(({ run }) => `${describeRun(run)} is not back on line`),
  )

  for (const pc of world.pcs) {
    pc.needsSlowPass = false
    pc.run.settledAt ??= world.tick()
    pc.run.startedAmongWrongClocks ??= world.hadWrongClock
  }
  if (world.hadWrongClock) {
    world.skip(REMEASURE_MS)
    await Promise.all(world.pcs.map((pc) => pc.use((station) => station.share.flush())))
  }
  world.clockErrors = []
}

export async function playRounds(world, plan) {
  const { seed, steps } = plan
  const rounds = Math.min(MAX_ROUNDS, Math.ceil(steps / (STEPS_PER_STATION * world.pcs.length)))
  const stepsPerRound = Math.ceil(steps / rounds)
  for (let round = 0; round < rounds; round++) {
    const kinds = kindsIn(round, plan)
    world.beginRound(`Round ${round + 1} of ${rounds} has these faults: ${kinds.join(', ')}`)
    await waitUntilGroupsAgree(world)
    await changeMembers(world, diceFor(seed, round, 'members'))
    await waitUntilGroupsAgree(world)
    const firstTick = world.tick()
    const faults = planFaults(world, seed, round, kinds, stepsPerRound)
    for (let step = 0; step < stepsPerRound; step++) {
      await advance(faults, step)
      await Promise.all([waitAtMost(ACCEPT_MS, chatter(world, diceFor(seed, round, step))), sleep(STEP_MS)])
    }
    await advance(faults, Infinity)
    await settle(world, firstTick)
  }
}
