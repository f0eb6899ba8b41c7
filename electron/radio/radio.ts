import pLimit from 'p-limit'
import { isReceipt } from '../../shared/common/model/amendments'
import {
  CHANNELS,
  DEFAULT_CHANNEL,
  isPrivate,
  privateChannel,
  type Channel,
} from '../../shared/common/model/channels'
import {
  channelNames,
  DEFAULT_SOURCE,
  defaultChannels,
  featuresOff,
  itemsIn,
  PREFERENCES,
  whyOff,
  type Feature,
  type Keyword,
  type Preferences,
  type Settings,
} from '../../shared/common/config/settings'
import { Refusal } from '../../shared/common/model/errors'
import type { Setup } from '../../shared/common/ipc/contract'
import { layoutFor, tunedChannels, type Layout } from '../../shared/common/model/layout'
import type { Line, Person, Stamp } from '../../shared/common/model/line'
import type { HistoryBatch, NetworkEvent } from '../../shared/common/network/network'
import type { Config, Invocation } from '../../shared/node/config/load'
import { isLocked } from '../../shared/node/config/locks'
import type { DiagnosticLog } from '../../shared/node/profile/diagnostic-log'
import { openDisabled, type Disabled } from '../../shared/node/profile/disabled-users'
import { HOW_TO_SET_PAGE } from '../../shared/node/pager/page'
import { openShare, VERSION } from '../../shared/node/config/installation'
import { openStation } from '../../shared/node/station/open-station'
import type { Station } from '../../shared/node/station/station'
import { KeyPinning } from './key-pinning'
import type { DesktopState } from './desktop-state'
import type { EventFeed } from './event-feed'
import { Passwords } from './passwords'
import { ReadMarks } from './read-marks'
import { OpenLogfile } from './open-logfile'
import { changeSettings, type Changes } from './settings-file'

const PAGE_LINES = 150

interface RadioParts {
  invocation: Invocation
  config: Config
  state: DesktopState
  feed: EventFeed
  log: DiagnosticLog
}

/** The desktop app's station, with the user's settings and choices applied to it. */
export class Radio {
  readonly recorder: OpenLogfile
  private current?: { station: Station; acquaintances: KeyPinning; reading: ReadMarks }
  private away?: string
  private readonly inTurn = pLimit(1)
  private renaming: Promise<unknown> = Promise.resolve()
  private seats: Channel[] = [DEFAULT_CHANNEL]

  private constructor(
    private readonly parts: RadioParts,
    private readonly passwords: Passwords,
    private readonly disabled: Disabled,
  ) {
    this.recorder = new OpenLogfile(parts.feed)
  }

  static async open(parts: RadioParts): Promise<Radio> {
    const { config, feed } = parts
    const stored = await Promise.all([
      Passwords.open(config.profile),
      openDisabled(config.profile, feed.notice),
    ])
    const radio = new Radio(parts, ...stored)
    await radio.connect()
    return radio
  }

  get station(): Station {
    return this.connected.station
  }

  get reading(): ReadMarks {
    return this.connected.reading
  }

  get config(): Config {
    return this.parts.config
  }

  get layout(): Layout {
    return this.parts.state.value.layout ?? layoutFor(defaultChannels(this.settings))
  }

  get preferences(): Preferences {
    return Object.fromEntries(
      PREFERENCES.map((keyword) => [keyword, this.settings[keyword].value]),
    ) as Preferences
  }

  get settings(): Settings {
    return this.parts.config.settings
  }

  get setup(): Setup {
    const { settings, station } = this
    return {
      me: station.me,
      directory: settings.Directory.value,
      isLocal: settings.Directory.source === DEFAULT_SOURCE,
      channelNames: channelNames(settings),
      scrambling: Object.fromEntries(CHANNELS.map((channel) => [channel, station.scramblingOf(channel)])),
      disabledChannels: this.disabled.value.channels,
      disabledUsers: this.disabled.value.users,
      preferences: this.preferences,
      off: featuresOff(settings),
      locked: (Object.keys(settings) as Keyword[]).filter((keyword) => isLocked(settings, keyword)),
      leaders: itemsIn(settings.Leaders.value),
      motd: settings.Motd.value,
      away: this.away,
      copyright: settings.Copyright.value,
      help: this.parts.invocation.flags.help,
      whyNoPaging: settings.Page.value === '' ? HOW_TO_SET_PAGE : undefined,
      version: VERSION,
    }
  }

  require(feature: Feature): void {
    const reason = whyOff(featuresOff(this.settings), feature)
    if (reason !== undefined) throw new Refusal(reason)
  }

  async history(channel: Channel, before?: Stamp): Promise<HistoryBatch> {
    const page = await this.station.history(channel, PAGE_LINES, before)
    this.current?.acquaintances.meet(page.lines)
    return page
  }

  async missed(): Promise<Line[]> {
    const lines = await this.reading.missed(this.enabledChannels)
    this.current?.acquaintances.meet(lines, this.station.me)
    return lines
  }

  setAway(message: string | undefined): void {
    this.away = message
    this.current?.station.setAway(message)
    if (this.current) this.publish()
  }

  setLayout(layout: Layout): void {
    this.parts.state.update({ layout })
    this.tune()
  }

  /** Tells whether the password will be known after a restart. */
  async scramble(channel: number, password: string, remember: boolean): Promise<boolean> {
    this.require('Scrambling')
    if (password === '') throw new Refusal('Type a password.')
    const isRemembered = await this.passwords.set(channel, password, remember)
    this.station.setPassword(channel, password)
    this.publish([channel])
    return isRemembered
  }

  async unscramble(channel: number): Promise<void> {
    await this.passwords.clear(channel)
    this.station.setPassword(channel, undefined)
    this.publish([channel])
  }

  enableChannel(channel: number, enabled: boolean): void {
    const others = this.disabled.value.channels.filter((other) => other !== channel)
    this.disabled.update({ channels: enabled ? others : [...others, channel].sort((a, b) => a - b) })
    this.station.follow(this.enabledChannels)
    this.tune()
    this.publish(enabled ? [channel] : [])
  }

  enableUser(person: Person, enabled: boolean): void {
    const others = this.disabled.value.users.filter(({ sender }) => sender !== person.sender)
    this.disabled.update({ users: enabled ? others : [...others, person] })
    this.station.ignore(this.disabled.value.users)
    this.publish(
      enabled ? [...this.enabledChannels, privateChannel(this.station.me.sender, person.sender)] : [],
    )
  }

  /** Saves settings and uses them at once. */
  change(changes: Changes): Promise<void> {
    const { config, invocation, feed } = this.parts
    const changing = this.inTurn(async () => {
      const directory = this.settings.Directory.value
      await changeSettings(config, invocation, changes, feed.notice)
      if (changes.Handle !== undefined) this.station.rename(changes.Handle)
      if (this.settings.Directory.value !== directory) await this.connect()
      else this.publish()
    })
    if (changes.Handle !== undefined) this.renaming = changing.catch(() => undefined)
    return changing
  }

  /** A new handle counts once it is saved, so a line that was typed after it waits for that. */
  async say(...line: Parameters<Station['say']>): Promise<void> {
    await this.renaming
    await this.station.say(...line)
  }

  async close(): Promise<void> {
    // After the lines that are waiting for a new handle.
    await this.renaming
    // The station first, so that its last lines still reach the logfile.
    this.current?.reading.stop()
    const signOff = this.current?.station.close().then(() => this.recorder.close())
    await Promise.all([signOff, this.current?.station.pins.flush(), this.disabled.flush()])
  }

  get enabledChannels(): number[] {
    return CHANNELS.filter((channel) => !this.disabled.value.channels.includes(channel))
  }

  private get connected(): NonNullable<Radio['current']> {
    if (!this.current) throw new Refusal('CB Radio is changing to another folder. Try again.')
    return this.current
  }

  /** @param reread Channels whose history now reads differently. */
  private publish(reread: Channel[] = []): void {
    this.parts.feed.push({ type: 'setup', setup: this.setup, reread })
  }

  /** Starts the station afresh, on the folder and with the key that are set now. */
  async connect(): Promise<void> {
    const { config, feed, state } = this.parts
    const former = this.current
    this.current = undefined
    former?.reading.stop()
    await former?.station.close()
    feed.forgetShare()

    // The page clears itself when the folder changes, so it must hear of that before it hears from the station.
    const early: NetworkEvent[] = []
    const listener = (event: NetworkEvent) => (this.current ? this.hear(event) : void early.push(event))
    const passwords = this.passwords.byChannel
    const station = await openStation({ config, openShare, version: VERSION, listener, passwords })
    // After the rest of this function, so that the first card already says where we are.
    const onAir = Promise.resolve().then(() => station.goOnAir(this.enabledChannels))
    const reading = new ReadMarks(station, state, config.settings.Directory.value, onAir)
    this.current = { station, reading, acquaintances: new KeyPinning(station.pins, feed) }
    this.publish()
    early.forEach(listener)
    station.ignore(this.disabled.value.users)
    station.setAway(this.away)
    this.tune()
  }

  private tune(): void {
    const shown = tunedChannels(this.layout)
    // Opening a private conversation is nobody's business, so it does not show as leaving a channel.
    if (!shown.every(isPrivate)) this.seats = shown
    const tuned = this.enabledChannels.filter((channel) => this.seats.includes(channel))
    for (const channel of CHANNELS) this.station[tuned.includes(channel) ? 'join' : 'leave'](channel)
  }

  private hear(event: NetworkEvent): void {
    const { station, acquaintances, reading } = this.connected
    if (event.type === 'roster') acquaintances.meet(event.members, station.me)
    if (event.type === 'amended') this.recorder.record(event.amendments.filter((each) => !isReceipt(each)))
    if (event.type === 'lines') {
      acquaintances.meet(event.lines, station.me)
      reading.arrived(event.lines)
      this.recorder.record(event.lines)
    }
    this.parts.log.record(event)
    this.parts.feed.push(event)
  }
}
