// Many real stations on one real folder, under faults that follow from a seed. docs/development.md describes it.
// The seed fixes the plan of lines and faults. How the stations' work interleaves is left to the machine.
import { expect } from 'vitest'
import { FAULTS } from '../support/simulation/faults'
import { checkHistory } from '../support/simulation/history-checks'
import { playRounds } from '../support/simulation/rounds'
import { World } from '../support/simulation/world'
import { test } from '../support/stations'

const seed = Number(process.env.SEED ?? 1990)
const stations = Number(process.env.STATIONS ?? 8)
const steps = Number(process.env.STEPS ?? 768)
const kinds = process.env.FAULTS?.split(',') ?? Object.keys(FAULTS)

test(
  `${stations} stations under random faults are told every line once and in order (seed ${seed})`,
  { timeout: 180_000 + steps * 100 },
  async ({ office }) => {
    expect(Object.keys(FAULTS)).toEqual(expect.arrayContaining(kinds))
    const world = new World(office, stations)
    try {
      await world.open()
      await playRounds(world, { seed, steps, kinds })
      await checkHistory(world)
    } catch (error) {
      const again = `SEED=${seed} STATIONS=${stations} STEPS=${steps} FAULTS=${kinds} npm test -- integration simulation`
      console.error([`To play the same plan again: ${again}`, ...world.journal].join('\n'))
      throw error
    }
    // Refusing everything, or giving it all up, would pass the other checks.
    const { entries, refusals, givenUp } = world.ledger
    const linesGivenUp = [...givenUp].filter((id) => entries.get(id).kind === 'say')
    expect(linesGivenUp).toEqual([])
    expect(refusals.length).toBeLessThan(entries.size / 10)
  },
)
