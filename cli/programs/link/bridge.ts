import { messageOf, Unreachable } from '../../../shared/common/model/errors'
import { toHandle } from '../../../shared/common/model/handles'
import { MAX_TOPIC_CHARACTERS } from '../../../shared/common/model/limits'
import type { Line, Person, Speech, Stamp } from '../../../shared/common/model/line'
import type { Network, NetworkEvent } from '../../../shared/common/network/network'
import { isAmong } from '../../../shared/common/rules/authority'
import type { ChannelStatus } from '../../../shared/common/rules/channel-status'
import { countOf, oneLine } from '../../../shared/common/text/text'
import { withoutStyles } from '../../../shared/node/irc/lines'
import { parseRelayed } from '../../../shared/node/irc/relaying'
import { Loop } from '../../../shared/node/util/loop'
import { Backlog, MAX_BACKLOG } from './backlog'
import { FarOffices } from './far-offices'
import { outgoingFor, PLAIN } from './outgoing'

const REJOIN_MS = 15_000

export interface Side {
  network: Network
  channel: number
}

export interface BridgeParts {
  office: Side
  irc: Side & { key?: string }
  /** Our user name on IRC. Every link of this office has the same, and those of others one like it. */
  userName: string
  /** When that line was said, or else now. */
  isClosed: (at?: Stamp) => boolean
  report: (text: string) => void
}

export const LINK_USER = /^cb_[0-9a-f]{6}$/

const userOf = ({ address = '' }: Person): string => /!~?([^@]*)@/.exec(address)?.[1] ?? ''

/** Carries lines between one channel of the office and one on IRC. */
export class Bridge {
  private readonly backlog = new Backlog()
  private readonly sending = new Loop(() => this.send())
  private readonly rejoining = new Loop(() => this.rejoin())
  private readonly farOffices = new FarOffices()
  private isOnIrc = false
  private isPutOut = false
  /** Links of this office that were on the IRC channel before us. While there is one, it does the work. */
  private seniors = new Set<string>()
  private lostAt?: number

  constructor(private readonly parts: BridgeParts) {
    parts.office.network.subscribe((event) => this.hearOffice(event))
    parts.irc.network.subscribe((event) => this.hearIrc(event))
    void this.rejoining.wake()
  }

  get waiting(): number {
    return this.seniors.size > 0 ? 0 : this.backlog.lines.length
  }

  /** Resolves when what can be sent has been. */
  flush(): Promise<void> {
    return this.sending.wake()
  }

  stop(): void {
    this.sending.stop()
    this.rejoining.stop()
  }

  private get isActive(): boolean {
    return this.isOnIrc && this.seniors.size === 0
  }

  private get ircName(): string {
    return this.parts.irc.network.nameOf(this.parts.irc.channel)
  }

  private hearOffice(event: NetworkEvent): void {
    const { office, isClosed } = this.parts
    if (event.type === 'amended')
      for (const { kind, target, sender } of event.amendments)
        if (kind === 'delete') this.backlog.remove(`${sender} ${target.id}`)
    if (event.type === 'status' && event.channel === office.channel) this.hearRoom(event.status)
    if (event.type !== 'lines' || this.isPutOut) return
    for (const line of event.lines) {
      const isSecret = line.scrambled || line.aside !== undefined || isClosed(line)
      if (line.channel === office.channel && !isSecret && line.origin !== 'link')
        this.backlog.add(outgoingFor(line))
    }
    void this.sending.wake()
  }

  /** A leader who puts the link out wants to talk without it. It comes back when the meeting is over. */
  private hearRoom({ membership: seat, meeting }: ChannelStatus): void {
    const { network, channel } = this.parts.office
    if (seat.state !== 'out' && this.isPutOut !== (seat.state === 'barred')) {
      this.isPutOut = !this.isPutOut
      const text = this.isPutOut
        ? "The link is off the office's channel, and nothing crosses."
        : "The link is on the office's channel again."
      this.parts.report(text)
      if (this.isActive) this.tellIrc(text)
    }
    if (seat.state !== 'barred' || seat.why !== 'kicked' || meeting) return
    network.leave(channel)
    network.join(channel, '')
  }

  /** One at a time, and each only when the server has taken the one before: so at most one is ever in doubt. */
  private async send(): Promise<number | undefined> {
    const { network, channel } = this.parts.irc
    for (let next = this.backlog.lines[0]; next && this.isActive; next = this.backlog.lines[0]) {
      const { waitMs } = this.farOffices
      if (waitMs > 0) return waitMs
      if (this.farOffices.stopWaiting())
        this.tellOffice(
          `reports: another office is not back on ${this.ircName}, and misses what is said until it is.`,
        )
      const { id, name, speech } = next
      try {
        await network.say(channel, speech, name)
      } catch (error) {
        if (error instanceof Unreachable) break
        this.tellOffice(`could not pass on a line of ${name}'s. ${messageOf(error)}`)
      }
      this.backlog.remove(id)
      // Where only operators may set it, the line that has just been sent must do.
      if (speech.kind === 'topic') await network.say(channel, speech).catch(() => undefined)
      if (this.backlog.dropped > 0) this.tellOfGap()
    }
    return undefined
  }

  private hearIrc(event: NetworkEvent): void {
    const { network, channel } = this.parts.irc
    const isUs = (person: Person) => person.sender === network.me.sender
    if (event.type === 'connection' && event.connection.state === 'offline') this.lose('the IRC server')
    else if (event.type === 'lines')
      for (const line of event.lines.filter((each) => each.channel === channel && !isUs(each)))
        this.take(line)
    else if (event.type === 'joined' && event.channel === channel && isUs(event.person)) this.arrive()
    else if (event.type === 'joined' && event.channel === channel && this.isFar(userOf(event.person))) {
      this.farOffices.see(userOf(event.person))
      void this.sending.wake()
    } else if (event.type === 'quit' || (event.type === 'left' && event.channel === channel))
      this.seeOff([event.person])
    else if (event.type === 'renamed' && this.seniors.delete(event.formerHandle))
      this.seniors.add(event.person.handle)
    else if (event.type === 'ruled' && event.rule.channel === channel && event.rule.act.act === 'kick') {
      if (isAmong(event.rule.act.people, network.me)) this.lose(`${this.ircName}, by a kick`)
      else this.seeOff(event.rule.act.people)
    }
  }

  private take(line: Line): void {
    const user = userOf(line)
    if (user === this.parts.userName) {
      if (line.kind === 'topic') return
      // After a split of the network has healed, both are at work.
      if (this.isActive && line.sender < this.parts.irc.network.me.sender) this.standBy([line])
      if (this.seniors.has(line.handle)) this.backlog.overhear(line.text)
      return
    }
    const isLink = LINK_USER.test(user)
    // Another office's topic comes as a line too, with the name of who set it.
    if (!this.isActive || this.isPutOut || this.parts.isClosed() || (isLink && line.kind === 'topic')) return
    const { name, kind, text } = (isLink ? parseRelayed(line.text) : undefined) ?? {
      ...line,
      name: line.handle,
    }
    const plain = withoutStyles(text)
    if (kind === 'topic')
      this.say({ ...PLAIN, kind, text: oneLine(plain, MAX_TOPIC_CHARACTERS) }, toHandle(name))
    else if (plain.trim() !== '')
      this.say({ ...PLAIN, kind, text: plain, isNotice: line.isNotice }, toHandle(name))
  }

  private arrive(): void {
    const { irc, userName, report } = this.parts
    const isTwin = (member: Person) => userOf(member) === userName && member.sender !== irc.network.me.sender
    const present = irc.network.who().filter(({ channels }) => channels.includes(irc.channel))
    const twins = present.filter(isTwin)
    const { lostAt } = this
    const awayMs = performance.now() - (lostAt ?? performance.now())
    this.farOffices.arrive(
      present.map(userOf).filter((user) => this.isFar(user)),
      awayMs,
    )
    this.isOnIrc = true
    this.lostAt = undefined
    this.seniors.clear()
    report(`linked to ${this.ircName}`)
    if (twins.length > 0) {
      this.standBy(twins)
      return
    }
    if (lostAt !== undefined) {
      const away = countOf(Math.max(1, Math.round(awayMs / 1000)), 'second')
      this.tellOffice(
        `is back on ${this.ircName} after ${away}. Anything said there meanwhile is missing here.`,
      )
      this.tellIrc(
        `This link was down for ${away}. Its office has missed anything said here meanwhile, and has ${countOf(this.backlog.lines.length, 'line')} to follow.`,
      )
    }
    if (this.backlog.dropped > 0) this.tellOfGap()
    void this.sending.wake()
  }

  private standBy(twins: readonly Person[]): void {
    this.seniors = new Set(twins.map(({ handle }) => handle))
    this.backlog.standBy()
    this.parts.report(
      `This office is linked to ${this.ircName} already, by ${[...this.seniors].join(', ')}. This link stands by, and takes over if that one goes.`,
    )
  }

  private isFar(user: string): boolean {
    return LINK_USER.test(user) && user !== this.parts.userName
  }

  private seeOff(people: readonly Person[]): void {
    for (const person of people) this.farOffices.seeOff(userOf(person))
    if (!people.map(({ handle }) => this.seniors.delete(handle)).includes(true) || !this.isActive) return
    this.parts.report(`The other link has left ${this.ircName}, so this one takes over.`)
    this.backlog.takeOver()
    void this.sending.wake()
  }

  private lose(what: string): void {
    if (!this.isOnIrc) return
    if (this.isActive)
      this.tellOffice(`has lost ${what}. Up to ${MAX_BACKLOG} lines will be sent when it is back.`)
    this.farOffices.lose()
    this.isOnIrc = false
    this.lostAt = performance.now()
  }

  private rejoin(): Promise<number> {
    const { network, channel, key } = this.parts.irc
    if (!this.isOnIrc) network.join(channel, key)
    return Promise.resolve(REJOIN_MS)
  }

  private tellOfGap(): void {
    const text = `${countOf(this.backlog.dropped, 'line')} of the office's did not reach ${this.ircName}, since only ${MAX_BACKLOG} can wait.`
    this.backlog.dropped = 0
    this.tellOffice(`reports: ${text}`)
    this.tellIrc(text)
  }

  private tellOffice(text: string): void {
    this.say({ ...PLAIN, kind: 'action', text, isNotice: true })
  }

  private tellIrc(text: string): void {
    const { network, channel } = this.parts.irc
    network.say(channel, { ...PLAIN, text, isNotice: true }).catch(() => undefined)
  }

  private say(speech: Speech, name?: string): void {
    const { office, report } = this.parts
    office.network
      .say(office.channel, speech, name)
      .catch((error: unknown) => report(`A line from ${this.ircName} was not taken. ${messageOf(error)}`))
  }
}
