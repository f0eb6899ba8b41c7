// One person's PC, and the runs of the station on it. It uses only what any front end can use of a station.
import { defaultSettings } from '../../../shared/common/config/settings'
import { privateChannel } from '../../../shared/common/model/channels'
import { Refusal } from '../../../shared/common/model/errors'
import { DAY_MS } from '../../../shared/common/text/dates'
import { TIMING } from '../../../shared/node/station/core/timing'
import { openStation } from '../../../shared/node/station/open-station'
import { HOUR_MS, PcClock } from './clocks'
import { ShareView } from './share-view'

export const CHANNELS = [1, 2, 3]

/** Some people scramble this channel, and the others do not. */
export const SCRAMBLED_CHANNEL = 3
export const PASSWORD = 'ten-four'

/** A real slow pass takes many minutes, so it is in effect off until `hurrySlowPass` turns it on. */
const QUICK = { heartbeat: 3000, retry: 50, cardDelay: 10, sweepStep: 1e6 * HOUR_MS }
const HURRIED_SWEEP_STEP_MS = 5

/** One run of a station, from its start to its end, with all that it was told. */
class Run {
  timing = { ...TIMING, ...QUICK }
  /** The lines and amendments that it was told and that have not been checked yet, in the order of their coming. */
  unchecked = []
  toldIds = new Set()
  /** By channel, the id of the last line that it was told. */
  lastLines = new Map()
  /** By channel, what it says that it cannot read just now. */
  gaps = new Map()
  /** By channel, the tick at which its files could last be read again. */
  gapsMendedAt = new Map()
  notices = []
  groups = []
  /** These three are ticks of the world. */
  openedAt
  onAirAt = Infinity
  closedAt = Infinity

  constructor(pc) {
    this.pc = pc
    this.openedAt = pc.world.tick()
    this.openedTime = pc.world.time.now()
    this.uncountedAtStart = pc.clock.uncounted
  }

  listen(event) {
    const { world, name, ownLines } = this.pc
    for (const said of event.lines ?? event.amendments ?? []) {
      if (event.type === 'queued') return
      this.unchecked.push({ said, at: world.tick() })
      this.toldIds.add(said.id)
      world.trace(`${name} is told "${said.text}"`)
      if (event.type !== 'lines') continue
      this.lastLines.set(said.channel, said.id)
      if (said.sender === this.pc.fingerprint) ownLines.set(said.id, { id: said.id, time: said.time })
    }
    if (event.type === 'groups') this.groups = event.groups
    if (event.type === 'gaps') this.gaps.set(event.channel, event.gaps)
    if (event.type === 'notice') {
      this.notices.push(event.text)
      world.note(`${name} is told: ${event.text}`)
    }
    if (event.type === 'givenUp' && this.notices.length > 0)
      for (const id of event.ids) world.ledger.givenUp.add(id)
  }

  hurrySlowPass(isHurried) {
    this.timing.sweepStep = isHurried ? HURRIED_SWEEP_STEP_MS : QUICK.sweepStep
  }
}

export class Pc {
  /** The current run. It is undefined while the station is stopped. */
  run = undefined
  /** References to the lines that this person may still amend, by id. */
  ownLines = new Map()
  /** Set while a fault that stops the station or puts the PC to sleep has this PC to itself. */
  isTaken = false
  /** Set by a fault that may hide lines from this PC until the slow pass comes by. */
  needsSlowPass = false

  /** @param at The PC's number, from which its traits follow. Eight PCs have each trait in several combinations. */
  constructor(world, name, at) {
    this.world = world
    this.name = name
    this.restarts = at % 2 === 1
    this.hasEvents = at % 5 === 0
    this.cachesListings = at % 3 === 2
    this.isMountPoint = at % 4 < 2
    this.hasPassword = ['never', 'sometimes', 'always'][Math.floor(at / 2) % 3]
    this.clock = new PcClock(world.time, at % 3 === 0)
    this.view = new ShareView(world, this)
  }

  get isUsable() {
    return this.run !== undefined && !this.view.asleep
  }

  channelWith = (other) => privateChannel(this.fingerprint, other.fingerprint)

  /** Calls `work` with the station, by this PC's clock. */
  use = (work) => this.clock.run(() => work(this.run.station))

  /** Resolves when the station is open. It goes on the air meanwhile, as the app does. */
  async start() {
    const { world, view } = this
    const settings = defaultSettings(world.office.share, this.name)
    settings.Directory.source = 'test'
    settings.Refresh.value = world.refreshSeconds
    const run = new Run(this)
    const setbacks = view.setbacks
    run.station = await this.clock.run(() =>
      openStation({
        config: { profile: world.office.profile(this.name), settings, tableFolders: [] },
        openShare: (directory, onChange) => view.open(directory, onChange),
        version: 'test',
        listener: (event) => run.listen(event),
        passwords: new Map(this.hasPassword === 'always' ? [[SCRAMBLED_CHANNEL, PASSWORD]] : []),
        timing: run.timing,
      }),
    )
    this.run = run
    this.fingerprint = run.station.me.sender
    world.runs.add(run)
    this.use((station) => station.join(1))
    const goOnAir = async (station) => {
      await station.share.goOnAir(CHANNELS, { withGroups: true })
      const startedWell = view.setbacks === setbacks
      Object.assign(run, { onAirAt: world.tick(), onAirTime: world.time.now(), startedWell })
    }
    world.track(this.use(goOnAir))
  }

  async stop() {
    const { run, world } = this
    const closed = this.use((station) => station.close())
    this.run = undefined
    run.closedAt = world.tick()
    await closed
    world.ledger.noteStop(this)
  }

  /** Stops the station without letting it write anything more. */
  async crash() {
    this.view.isCut = true
    await this.stop()
    this.view.isCut = false
  }

  /** A station learns the server's time whenever it writes its card, as it does for a new away message. */
  compareClocks() {
    if (this.isUsable) this.use((station) => station.setAway(`Since #${this.world.tick()}`))
  }

  sleep() {
    this.clock.sleep()
    this.view.asleep = new Promise((resolve) => (this.endSleep = resolve))
  }

  wake() {
    this.clock.wake()
    this.view.asleep = undefined
    this.endSleep?.()
  }

  /** Gives the line's entry in the ledger, or undefined if it was refused. */
  say(channel) {
    const question = this.run?.lastLines.get(channel)
    return this.send({ kind: 'say', channel, question }, (station, text) =>
      station.say(channel, { text, beep: false, color: false }),
    )
  }

  /** Edits or deletes a line of our own. A line is edited only once, since a wrong clock may swap two edits. */
  async amend(kind, target) {
    const ref = this.ownLines.get(target?.id)
    if (!ref || target.amendments?.some((other) => other.kind === 'delete' || other.kind === kind)) return
    // A line that was written again days later is older in history than its sender knows, so a change may not count.
    if (target.writes.some(({ stamp }) => stamp < ref.time - DAY_MS)) return
    const entry = { kind, channel: target.channel, target }
    target.amendments = [...(target.amendments ?? []), entry]
    await this.send(entry, (station, text) => station.amend(target.channel, { kind, target: ref, text }))
  }

  send(entry, submit) {
    if (!this.isUsable) return undefined
    const { world } = this
    const number = world.tick()
    const text = entry.kind === 'delete' ? '' : `${this.name} ${number}`
    const isScrambled = this.run.station.scrambling.stateOf(entry.channel) === 'scrambled'
    const members = world.groups.find(({ channel }) => channel === entry.channel)?.members
    if (members && !members.includes(this)) return undefined
    Object.assign(entry, { sender: this, number, text, isScrambled, members })
    const outcome = this.use(async (station) => {
      try {
        world.ledger.accept(await submit(station, text), entry)
        return entry
      } catch (error) {
        if (!(error instanceof Refusal)) throw error
        world.ledger.refusals.push(error.message)
        world.note(`${this.name}'s ${entry.kind} is refused: ${error.message}`)
      }
    })
    world.track(outcome)
    return outcome
  }
}
