// Many real stations on one real folder, each behind a share that misbehaves at random, from a seed.
// The seed fixes the plan of lines and faults. How the stations' work interleaves is left to the machine.
// A long run: SEED=7 STATIONS=20 STEPS=20000 npm test -- integration simulation
import * as fs from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect } from 'vitest'
import { DAY_MS } from '../../shared/common/text/dates'
import { FolderShare } from '../../shared/node/share/folder-share'
import { numbered, textsOf } from '../support/office'
import { stationFor, test } from '../support/stations'

const [SEED, STATIONS, STEPS] = [
  process.env.SEED ?? 1990,
  process.env.STATIONS ?? 8,
  process.env.STEPS ?? 700,
].map(Number)
const CHANNELS = [1, 2, 3]
const STEP_MS = 8

function dice(seed) {
  let state = seed
  return (sides) => Math.floor(((state = (state * 48_271) % 2_147_483_647) / 2_147_483_647) * sides)
}

const failure = (code) => Object.assign(new Error('simulated'), { code })

/** The ways in which one append can turn out. */
const MISHAPS = {
  'answer lost': (append, text) => append(text),
  'torn in two': (append, text) => append(text.slice(0, text.length / 2)),
  'never arrives': () => {},
  'lands late': (append, text, pc) => void pc.stragglers.push(sleep(150).then(() => append(text))),
}

/** A PC's view of the share. `pc` says what is wrong with it just now. */
const unreliable = (pc, serverOffset) => (directory, onChange) => {
  const real = new FolderShare(directory, (name) => pc.hasEvents && onChange(name))
  const listings = new Map()
  const faulty = {
    overwrite: async (...args) => (await real.overwrite(...args)) + serverOffset,
    async list(folder, only) {
      if (!pc.isStale || !listings.has(`${folder}`)) listings.set(`${folder}`, await real.list(folder, only))
      return listings.get(`${folder}`)
    },
    async append(file, text) {
      const mishap = pc.mishaps.shift()
      await (mishap ?? ((append) => append(text)))((part) => real.append(file, part), text, pc)
      if (mishap) throw failure('ECONNRESET')
    },
  }
  const guarded =
    (name) =>
    async (...args) => {
      if (pc.isCut && name !== 'close') throw failure('ETIMEDOUT')
      const result = await (faulty[name] ?? real[name].bind(real))(...args)
      // A cable can also come out after the server has done the call, but before its answer arrives.
      if (pc.isCut && name !== 'close') throw failure('ETIMEDOUT')
      return result
    }
  const names = Object.getOwnPropertyNames(FolderShare.prototype)
  return Object.fromEntries(names.map((name) => [name, guarded(name)]))
}

test(
  `${STATIONS} stations under random faults lose, double and reorder nothing (seed ${SEED})`,
  { timeout: 90_000 + STEPS * 100 },
  async ({ office }) => {
    const roll = dice(SEED)
    // By the server's clock, midnight falls in the middle of the run.
    const serverOffset = DAY_MS - (Date.now() % DAY_MS) - 2000 - (STEPS * STEP_MS) / 2
    const start = async (pc) => {
      const timing = { sweepStep: 20, heartbeat: 1000 }
      pc.run = await stationFor(office, pc.name, {
        follow: CHANNELS,
        timing,
        openShare: unreliable(pc, serverOffset),
      })
    }
    const pcs = Array.from({ length: STATIONS }, (_, at) => ({
      name: `pc${String.fromCharCode(97 + (at % 26))}${'x'.repeat(at / 26)}`,
      hasEvents: at % 2 === 0,
      mayCrash: at % 4 >= 2,
      mishaps: [],
      stragglers: [],
      said: Object.fromEntries(CHANNELS.map((channel) => [channel, 0])),
    }))
    for (const pc of pcs) await start(pc)

    const questionOf = new Map()
    for (let step = 0; step < STEPS; step++) {
      const [pc, channel, throwOf100] = [pcs[roll(STATIONS)], CHANNELS[roll(3)], roll(100)]
      if (throwOf100 < 70) {
        const text = `${pc.name}/${channel} ${++pc.said[channel]}`
        questionOf.set(text, pc.run.lines().findLast((line) => line.channel === channel)?.text)
        await pc.run.station.say(channel, { text, beep: false, color: false })
      } else if (throwOf100 < 78) pc.mishaps.push(Object.values(MISHAPS)[roll(4)])
      else if (throwOf100 < 82) pc.isCut = true
      else if (throwOf100 < 86) pc.isStale = true
      else if (throwOf100 < 97) pc.isCut = pc.isStale = false
      else if (pc.mayCrash) {
        pc.isCut = true
        await pc.run.station.close()
        pc.isCut = roll(2) === 0
        await start(pc)
      }
      await sleep(STEP_MS)
    }
    for (const pc of pcs) Object.assign(pc, { isCut: false, isStale: false, mishaps: [] })
    await Promise.all(pcs.flatMap(({ stragglers }) => stragglers))

    const expectWholeAndInOrder = (texts, channel) => {
      for (const { name, said } of pcs) {
        const prefix = `${name}/${channel}`
        expect(texts.filter((text) => text.startsWith(`${prefix} `))).toEqual(numbered(said[channel], prefix))
      }
    }
    for (const { run } of pcs.filter(({ mayCrash }) => !mayCrash)) {
      await expect.poll(() => run.heard().length).toBe(questionOf.size)
      for (const channel of CHANNELS) expectWholeAndInOrder(run.heard(), channel)
    }
    for (const channel of CHANNELS) {
      const views = await Promise.all(
        pcs.map(async ({ run }) =>
          textsOf(await run.station.archive.last(Infinity, { channels: [channel], onGap() {} })),
        ),
      )
      const [history] = views
      for (const view of views) expect(view).toEqual(history)
      expectWholeAndInOrder(history, channel)
      const place = new Map(history.map((text, at) => [text, at]))
      expect(history.filter((text) => place.get(questionOf.get(text)) > place.get(text))).toEqual([])
    }
    expect(fs.readdirSync(join(office.share, 'channels/01'))).toHaveLength(2)
  },
)
