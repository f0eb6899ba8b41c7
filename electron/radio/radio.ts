import pLimit from 'p-limit'
import type { Setup } from '../../shared/common/ipc/setup'
import { CHANNELS, isGroup, privateChannel, type Channel } from '../../shared/common/model/channels'
import { Refusal } from '../../shared/common/model/errors'
import type { Layout } from '../../shared/common/model/layout'
import type { Person } from '../../shared/common/model/person'
import type { NetworkEvent } from '../../shared/common/network/network'
import { VERSION } from '../../shared/node/config/installation'
import { openDisabledList, type DisabledList } from '../../shared/node/profile/disabled-users'
import type { OpenShare } from '../../shared/node/share/share'
import { openStation } from '../../shared/node/station/open-station'
import type { Station } from '../../shared/node/station/station'
import type { KeyPinning } from './key-pinning'
import { Passwords } from './passwords'
import type { ReadMarks } from './read-marks'
import type { ReadSync } from './read-sync'
import { buildSetup } from './setup'
import { StationSession, type StationSessionDependencies } from './station-session'
import { Tuning } from './tuning'
import type { SettingChanges, UserSettings } from './user-settings'

interface RadioDependencies extends StationSessionDependencies {
  openShare: OpenShare
  settings: UserSettings
}

/**
 * Keeps the desktop app's station in step with the user's choices: the folder, the handle, passwords, disabled channels
 * and users, the away message and the layout. A change is stored, applied to the station and reported to the
 * renderer. `restartStation` applies all the choices to a new station.
 */
export class Radio {
  /** Undefined while the station is being restarted. */
  private session?: StationSession
  private awayMessage?: string
  private readonly tuning: Tuning
  private readonly oneChangeAtATime = pLimit(1)
  private handleSaved: Promise<unknown> = Promise.resolve()

  private constructor(
    private readonly dependencies: RadioDependencies,
    private readonly passwords: Passwords,
    private readonly disabled: DisabledList,
  ) {
    this.tuning = new Tuning(dependencies.state, dependencies.settings.config.settings)
  }

  static async open(dependencies: RadioDependencies): Promise<Radio> {
    const { profile } = dependencies.settings.config
    const [passwords, disabled] = await Promise.all([
      Passwords.open(profile, dependencies.events.notice),
      openDisabledList(profile, dependencies.events.notice),
    ])
    const radio = new Radio(dependencies, passwords, disabled)
    await radio.restartStation()
    return radio
  }

  get station(): Station {
    return this.requireSession().station
  }

  get readMarks(): ReadMarks {
    return this.requireSession().readMarks
  }

  get readSync(): ReadSync {
    return this.requireSession().readSync
  }

  /** Undefined while the station is being restarted. */
  get keyPinning(): KeyPinning | undefined {
    return this.session?.keyPinning
  }

  get layout(): Layout {
    return this.tuning.layout
  }

  get setup(): Setup {
    return buildSetup(this.dependencies.settings, this.station, this.disabled, this.awayMessage)
  }

  get enabledChannels(): number[] {
    return CHANNELS.filter((channel) => !this.disabled.value.channels.includes(channel))
  }

  setAway(message: string | undefined): void {
    this.awayMessage = message
    this.session?.station.setAway(message)
    if (this.session) this.sendSetup()
  }

  setLayout(layout: Layout): void {
    this.tuning.saveLayout(layout)
    this.joinTunedChannels()
  }

  /** Tells whether the password will be known after a restart. */
  async scramble(channel: number, password: string, remember: boolean): Promise<boolean> {
    this.dependencies.settings.requireFeature('Scrambling')
    if (password === '') throw new Refusal('Type a password.')
    const isRemembered = await this.passwords.set(channel, password, remember)
    this.station.scrambling.setPassword(channel, password)
    this.applyEarlierPasswords(channel)
    return isRemembered
  }

  /** Adds a password that only reads. Tells whether it will be known after a restart. */
  async addEarlierPassword(channel: number, password: string, remember: boolean): Promise<boolean> {
    this.dependencies.settings.requireFeature('Scrambling')
    if (password === '') throw new Refusal('Type a password.')
    if (this.station.scrambling.stateOf(channel) === 'clear') throw new Refusal('Scramble the channel first.')
    const isRemembered = await this.passwords.addEarlier(channel, password, remember)
    this.applyEarlierPasswords(channel)
    return isRemembered
  }

  async unscramble(channel: number): Promise<void> {
    await this.passwords.clear(channel)
    this.station.scrambling.setPassword(channel, undefined)
    this.sendSetup([channel])
  }

  enableChannel(channel: number, enabled: boolean): void {
    const others = this.disabled.value.channels.filter((other) => other !== channel)
    this.disabled.update({ channels: enabled ? others : [...others, channel].sort((a, b) => a - b) })
    this.station.share.follow(this.enabledChannels)
    this.applyDetails()
    this.joinTunedChannels()
    this.sendSetup(enabled ? [channel] : [])
  }

  enableUser(person: Person, enabled: boolean): void {
    const others = this.disabled.value.users.filter(({ sender }) => sender !== person.sender)
    this.disabled.update({ users: enabled ? others : [...others, person] })
    this.station.people.setDisabled(this.disabled.value.users)
    const groups = this.station.share.conversations?.filter(isGroup) ?? []
    const pair = privateChannel(this.station.me.sender, person.sender)
    this.sendSetup(enabled ? [...this.enabledChannels, ...groups, pair] : [])
  }

  /** Saves settings and uses them at once. */
  changeSettings(changes: SettingChanges): Promise<void> {
    const { settings } = this.dependencies
    const changing = this.oneChangeAtATime(async () => {
      const directory = settings.get('Directory')
      await settings.save(changes)
      if (changes.Handle !== undefined) this.station.rename(changes.Handle)
      this.applyDetails()
      if (settings.get('Directory') !== directory) await this.restartStation()
      else this.sendSetup()
    })
    // The caller is told of a failure, and waiting lines then go out under the old handle.
    if (changes.Handle !== undefined) this.handleSaved = changing.catch(() => undefined)
    return changing
  }

  /** A new handle takes effect only once it is saved, so a line that was typed after the change waits until then. */
  async say(...line: Parameters<Station['say']>): Promise<void> {
    await this.handleSaved
    await this.station.say(...line)
  }

  /** Closes the station if there is one, and starts another with the folder and the key that are set now. */
  async restartStation(): Promise<void> {
    const { settings, events, openShare } = this.dependencies
    const former = this.session
    this.session = undefined
    await former?.close()
    events.forgetShare()

    // The renderer clears itself when a setup names another folder, so the new station's events must come after that.
    const earlyEvents: NetworkEvent[] = []
    const listener = (event: NetworkEvent) =>
      this.session ? this.session.dispatch(event) : void earlyEvents.push(event)
    const station = await openStation({
      config: settings.config,
      openShare,
      version: VERSION,
      listener,
      passwords: this.passwords.current,
      earlierPasswords: this.passwords.earlier,
    })
    // Go on the air after the rest of this function has run, so that the first card already lists the user's channels.
    const onAir = Promise.resolve().then(() =>
      station.share.goOnAir(this.enabledChannels, {
        withGroups: true,
        readMarks: (channel) => this.session?.readMarks.bookmarkOf(channel),
      }),
    )
    this.session = new StationSession(station, settings.get('Directory'), onAir, this.dependencies)
    this.sendSetup()
    earlyEvents.forEach(listener)
    station.people.setDisabled(this.disabled.value.users)
    station.setAway(this.awayMessage)
    void station.naming.follow()
    this.applyDetails()
    this.joinTunedChannels()
  }

  async close(): Promise<void> {
    // Lines that are waiting in `say` for a new handle must be sent first.
    await this.handleSaved
    // Close the station before the logfile, so that the station's last lines are still logged.
    const closing = this.session?.close().then(() => this.dependencies.logfile.close())
    await Promise.all([
      closing,
      this.session?.station.people.knownKeys.flush(),
      this.disabled.flush(),
      this.dependencies.unreadState.flush(),
    ])
  }

  private requireSession(): StationSession {
    if (!this.session) throw new Refusal('CB Radio is changing to another folder. Try again.')
    return this.session
  }

  /** @param reread The channels whose history the renderer must load again. */
  private sendSetup(reread: Channel[] = []): void {
    this.dependencies.events.push({ type: 'setup', setup: this.setup, reread })
  }

  private applyDetails(): void {
    const { settings } = this.dependencies
    this.session?.station.presence.setDetails({
      name: settings.get('Name'),
      department: settings.get('Department'),
      isQuiet: settings.get('DoNotDisturb'),
    })
    this.session?.station.presence.setDisabledChannels(this.disabled.value.channels)
  }

  private applyEarlierPasswords(channel: number): void {
    this.station.scrambling.setEarlierPasswords(channel, this.passwords.earlierOn(channel))
    this.sendSetup([channel])
  }

  private joinTunedChannels(): void {
    const tuned = this.tuning.currentChannels()
    const joined = this.enabledChannels.filter((channel) => tuned.includes(channel))
    for (const channel of CHANNELS) this.station[joined.includes(channel) ? 'join' : 'leave'](channel)
  }
}
