import { CHANNELS } from '../shared/common/channels'
import { channelNames, DEFAULT_SOURCE, type Settings, type Values } from '../shared/common/config/settings'
import { Refusal } from '../shared/common/errors'
import type { Setup } from '../shared/common/ipc'
import { tunedChannels, type Layout } from '../shared/common/layout'
import type { Person, Stamp } from '../shared/common/line'
import type { HistoryPage, NetworkEvent } from '../shared/common/network'
import { saveUserSettings } from '../shared/node/config/file'
import { loadConfig, type Config, type Invocation } from '../shared/node/config/load'
import { openDisabled, type Disabled } from '../shared/node/disabled'
import { HOW_TO_SET_PAGE } from '../shared/node/pager/page'
import { openShare, VERSION } from '../shared/node/program'
import { shareProblem } from '../shared/node/station/health'
import { openStation } from '../shared/node/station/open-station'
import type { Station } from '../shared/node/station/station'
import { Acquaintances } from './acquaintances'
import type { DesktopState } from './desktop-state'
import type { Feed } from './feed'
import { Passwords } from './passwords'
import { Recorder } from './recorder'

const PAGE_LINES = 150

interface RadioParts {
  invocation: Invocation
  config: Config
  state: DesktopState
  feed: Feed
}

/** The desktop app's station, with the user's settings and choices applied to it. */
export class Radio {
  readonly recorder: Recorder
  private current?: Station

  private constructor(
    private readonly parts: RadioParts,
    private readonly acquaintances: Acquaintances,
    private readonly passwords: Passwords,
    private readonly disabled: Disabled,
  ) {
    this.recorder = new Recorder(parts.feed)
  }

  static async open(parts: RadioParts): Promise<Radio> {
    const { config, feed } = parts
    const stored = await Promise.all([
      Acquaintances.open(config.profile, feed),
      Passwords.open(config.profile),
      openDisabled(config.profile, feed.notice),
    ])
    const radio = new Radio(parts, ...stored)
    await radio.connect()
    return radio
  }

  get station(): Station {
    if (!this.current) throw new Refusal('CB Radio is changing to another folder. Try again.')
    return this.current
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
      theme: settings.Theme.value,
      wrap: settings.Wrap.value,
      sound: settings.Sound.value,
      copyright: settings.Copyright.value,
      help: this.parts.invocation.flags.help,
      whyNoPaging: settings.Page.value === '' ? HOW_TO_SET_PAGE : undefined,
      version: VERSION,
    }
  }

  async history(channel: number, before?: Stamp): Promise<HistoryPage> {
    const page = await this.station.history(channel, PAGE_LINES, before)
    this.acquaintances.meet(page.lines)
    return page
  }

  setLayout(layout: Layout): void {
    this.parts.state.update({ layout })
    this.tune()
  }

  /** Tells whether the password will be known after a restart. */
  async scramble(channel: number, password: string, remember: boolean): Promise<boolean> {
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
    this.publish(enabled ? this.enabledChannels : [])
  }

  /** Saves settings to the profile and uses them at once. If they cannot be saved, nothing changes. */
  async change(changes: Partial<Pick<Values, 'Directory' | 'Handle' | 'Theme' | 'Wrap'>>): Promise<void> {
    const { config, invocation, feed } = this.parts
    if (changes.Directory !== undefined) await requireShare(changes.Directory)
    const source = await saveUserSettings(config.profile, changes, feed.notice)
    const nextTime = (await loadConfig(invocation)).settings
    const isNewShare =
      changes.Directory !== undefined && changes.Directory !== config.settings.Directory.value
    for (const [keyword, value] of Object.entries(changes) as [keyof typeof changes, unknown][]) {
      Object.assign(config.settings, { [keyword]: { value, source } })
      if (nextTime[keyword].value === value) continue
      feed.notice(`${keyword} is saved, but ${nextTime[keyword].source} will override it at the next start.`)
    }
    if (changes.Handle !== undefined) this.station.rename(changes.Handle)
    if (isNewShare) await this.connect()
    else this.publish()
  }

  async close(): Promise<void> {
    // The station first, so that its last lines still reach the logfile.
    const signOff = this.current?.close().then(() => this.recorder.close())
    await Promise.all([signOff, this.acquaintances.close(), this.disabled.flush()])
  }

  private get enabledChannels(): number[] {
    return CHANNELS.filter((channel) => !this.disabled.value.channels.includes(channel))
  }

  /** @param reread Channels whose history now reads differently. */
  private publish(reread: number[] = []): void {
    this.parts.feed.push({ type: 'setup', setup: this.setup, reread })
  }

  private async connect(): Promise<void> {
    const { config, feed } = this.parts
    const former = this.current
    this.current = undefined
    await former?.close()
    feed.forgetShare()

    // The page clears itself when the folder changes, so it must hear of that before it hears from the station.
    const early: NetworkEvent[] = []
    const listener = (event: NetworkEvent) => (this.current ? this.hear(event) : void early.push(event))
    const passwords = this.passwords.byChannel
    this.current = await openStation({ config, openShare, version: VERSION, listener, passwords })
    this.publish()
    early.forEach(listener)
    this.current.ignore(this.disabled.value.users)
    this.tune()
    void this.current.goOnAir(this.enabledChannels)
  }

  private tune(): void {
    const tuned = tunedChannels(this.parts.state.value.layout).filter((channel) =>
      this.enabledChannels.includes(channel),
    )
    for (const channel of CHANNELS) this.station[tuned.includes(channel) ? 'join' : 'leave'](channel)
  }

  private hear(event: NetworkEvent): void {
    if (event.type === 'roster') this.acquaintances.meet(event.members, this.station.me)
    if (event.type === 'lines') {
      this.acquaintances.meet(event.lines, this.station.me)
      this.recorder.record(event.lines)
    }
    this.parts.feed.push(event)
  }
}

async function requireShare(directory: string): Promise<void> {
  const share = openShare(directory, () => undefined)
  try {
    await share.list([])
  } catch (error) {
    throw new Refusal(shareProblem(directory, 'read', error))
  } finally {
    await share.close()
  }
}
