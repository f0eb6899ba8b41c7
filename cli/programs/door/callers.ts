import { twoDigits } from '../../../shared/common/model/channels'
import { whyOff, type Feature } from '../../../shared/common/config/settings'
import { Refusal } from '../../../shared/common/model/errors'
import {
  personOf,
  type Amendment,
  type Aside,
  type Line,
  type Person,
  type Speech,
  type UnsentLine,
} from '../../../shared/common/model/line'
import { describePresenceChange, isPresenceChange } from '../../../shared/common/network/presence-changes'
import { nameOn, type NetworkEvent } from '../../../shared/common/network/network'
import type { Rule } from '../../../shared/common/rules/acts'
import { isAdmitted, isAmong } from '../../../shared/common/rules/authority'
import { describeRule, listOf } from '../../../shared/common/rules/describe'
import {
  deafSince,
  describeReach,
  hears,
  isBanned,
  routeOf,
  whyNotWhisper,
} from '../../../shared/common/rules/audience'
import { lineAsText } from '../../../shared/common/network/transcript'
import type { Station } from '../../../shared/node/station/station'
import { amendmentText, labelOf, lineText } from '../../terminal/line-text'
import type { Caller } from './caller'
import { Chair } from './chair'
import { Jobs } from './jobs'
import type { RoomFolder } from './room-folder'

export const SNOOP_WARNING = 'Snoop mode is on: the leader sees private sends between callers.'

/** A door's callers, and what passes between them and the channel. */
export class Callers {
  /** By the id of their person. */
  readonly callers = new Map<string, Caller>()
  readonly jobs = new Jobs()
  readonly chair: Chair
  /** The last message on the door. Here it outlasts its meeting. */
  sign = ''
  private problem?: string
  private hasToldOfScrambled = false

  constructor(
    readonly station: Station,
    readonly channel: number,
    readonly folder: RoomFolder,
    private readonly off: readonly Feature[],
  ) {
    this.chair = new Chair(station, channel, (rule) => {
      this.takeRule(rule)
      this.updateCallers()
    })
    station.subscribe((event) => this.hear(event))
  }

  /** Our callers first, and then everyone else on the channel. */
  get people(): Person[] {
    const others = this.station
      .who()
      .filter((member) => member.channels.includes(this.channel) && !this.isOurs(member))
      .map((member) => ({ ...personOf(member), handle: nameOn(member, this.channel) }))
    return [...[...this.callers.values()].map(({ person }) => person), ...others]
  }

  /** Not those who are still being greeted. */
  private get listeners(): Caller[] {
    return [...this.callers.values()].filter(({ isWelcomed }) => isWelcomed)
  }

  get isSnooping(): boolean {
    return this.chair.meeting?.modes.includes('S') === true
  }

  isOurs({ via }: Person): boolean {
    return via?.sender === this.station.me.sender
  }

  tellAll(text: string): void {
    for (const { connection } of this.listeners) connection.print(text)
  }

  announce(text: string): void {
    this.tellAll(`---- ${text}`)
    this.folder.note(text, 'public')
  }

  async speak({ person }: Caller, said: Partial<Speech> & { text: string }): Promise<void> {
    const speech = { beep: false, color: false, ...said }
    const { meeting } = this.chair.own
    const routed = meeting ? routeOf(meeting, person, speech.text, speech.aside) : speech
    if (!routed.aside) this.chair.slips.check(person)
    if (meeting && routed.aside) this.deliver(this.lineOf(person, { ...speech, ...routed }))
    else await this.station.say(this.channel, { ...speech, text: routed.text }, person.handle)
  }

  /** One between two callers never reaches the share, unless a leader who is elsewhere is snooping. */
  async whisper(caller: Caller, to: Person, text: string): Promise<void> {
    const { person } = caller
    const { meeting } = this.chair
    const problem = whyOff(this.off, 'Private') ?? whyNotWhisper(meeting, person, to)
    if (problem !== undefined) throw new Refusal(problem)
    const speech = { text, beep: false, color: false, aside: { scope: 'person', to: [to] } satisfies Aside }
    if (!this.isOurs(to)) {
      await this.station.say(this.channel, speech, person.handle)
      return
    }
    const line = this.lineOf(person, speech)
    this.deliver(line)
    if (!meeting || !this.isSnooping || isAmong([person, to], meeting.leader)) return
    const aside: Aside = { scope: 'leader', to: [meeting.leader] }
    const copy = { ...speech, text: `(snooped, to ${to.handle}) ${text}`, aside }
    if (this.isOurs(meeting.leader)) this.deliver(this.lineOf(person, copy))
    else await this.station.say(this.channel, copy, person.handle)
  }

  /** Tells each caller what has changed for them. */
  updateCallers(): void {
    const { meeting, shared } = this.chair
    const floor = meeting?.listenOnly ? `floor: ${listOf(meeting.floor) || 'the chair'}` : undefined
    const facts = [
      meeting && `leader: ${meeting.leader.handle}`,
      floor,
      this.isSnooping && 'SNOOPING',
      '/? for help',
    ]
    for (const caller of this.listeners) {
      const { person, connection } = caller
      if (isBanned(shared, person)) connection.hangUp('You are banned from this channel.')
      if (!isAdmitted(shared, person)) connection.hangUp('This channel has been closed.')
      const reach = describeReach(meeting, person)
      if (reach !== caller.reach) connection.print(reach ?? 'Everyone sees what you say again.')
      caller.reach = reach
      const own = [`${person.handle}, job ${this.jobs.of(person)}`, `channel ${twoDigits(this.channel)}`]
      connection.setStatus([...own, ...facts].filter(Boolean).join(' | '))
    }
  }

  private lineOf(person: Person, speech: Speech | UnsentLine): Line {
    const stamp = { time: this.station.share.now, station: '', seq: 0, after: [] }
    return { id: '', kind: 'say', channel: this.channel, scrambled: false, ...speech, ...person, ...stamp }
  }

  private deliver(line: Line): void {
    const { own, shared } = this.chair
    const text = lineText(
      line,
      this.isOurs(line)
        ? line.handle
        : `${labelOf(line)}${this.isNamesake(line) ? ` (job ${this.jobs.of(line)})` : ''}`,
    )
    for (const { person, connection } of this.callers.values())
      if (hears(shared, person, line) && hears(own, person, line)) connection.print(text)
    if (line.aside?.scope !== 'person') this.folder.log(lineAsText(line), line.aside ? 'master' : 'public')
  }

  private passOn(amendment: Amendment): void {
    const text = amendmentText(amendment)
    if (text === undefined) return
    const { own, shared } = this.chair
    for (const { person, connection } of this.listeners)
      if ([own, shared].every((state) => deafSince(state, person) === undefined)) connection.print(text)
    this.folder.log(lineAsText(amendment), 'public')
  }

  private isNamesake({ handle, sender }: Person): boolean {
    return this.people.some(
      (other) => other.sender !== sender && other.handle.toLowerCase() === handle.toLowerCase(),
    )
  }

  takeRule(rule: Pick<Rule, 'by' | 'act'>): void {
    const { act } = rule
    const text = describeRule(rule)
    if (text !== undefined) this.announce(text)
    if (act.act === 'sign') this.sign = act.text
    if (act.act === 'mode' && act.mode === 'S' && act.on) this.tellAll(SNOOP_WARNING)
    for (const { person, connection } of this.callers.values())
      if (act.act === 'end' || (act.act === 'kick' && isAmong(act.people, person)))
        connection.hangUp(`${text ?? ''}. Goodbye.`)
  }

  private hear(event: NetworkEvent): void {
    if (event.type === 'connection') {
      const problem = 'problem' in event.connection ? event.connection.problem : undefined
      if ((problem === undefined) !== (this.problem === undefined))
        this.announce(
          problem === undefined
            ? 'The office is back in reach'
            : 'The office is out of reach, so for now only callers hear each other',
        )
      this.problem = problem
    }
    // Callers hear each other as soon as a line is safe, and so also while the share is away.
    if (event.type === 'queued')
      for (const line of event.lines.filter((each) => this.isOurs(each)))
        this.deliver(this.lineOf(line, line))
    if (event.type === 'lines')
      for (const line of event.lines.filter((each) => each.channel === this.channel && !this.isOurs(each)))
        this.deliver(line)
    if (event.type === 'amended') for (const amendment of event.amendments) this.passOn(amendment)
    if (event.type === 'ruled' && event.rule.channel === this.channel) this.takeRule(event.rule)
    if (event.type === 'unreadable' && !this.hasToldOfScrambled)
      this.announce('There are scrambled lines here that this door cannot read')
    this.hasToldOfScrambled ||= event.type === 'unreadable'
    if (event.type === 'status' && event.status.meeting) this.chair.setOwn({})
    if (event.type === 'status') this.updateCallers()
    if (isPresenceChange(event) && event.channel === this.channel && !this.isOurs(event.person))
      this.announce(describePresenceChange(event))
  }
}
