import { CHANNELS } from '../shared/common/channels'
import { channelNames, DEFAULT_SOURCE, type Values } from '../shared/common/config/settings'
import { Refusal } from '../shared/common/errors'
import { shortFingerprint } from '../shared/common/handles'
import type { Setup } from '../shared/common/ipc'
import { tunedChannels, type Layout } from '../shared/common/layout'
import type { Person, Stamp } from '../shared/common/line'
import type { HistoryPage, NetworkEvent } from '../shared/common/network'
import { isolate } from '../shared/common/text'
import { saveUserSettings } from '../shared/node/config/file'
import { loadConfig, type Config, type Invocation } from '../shared/node/config/load'
import { KnownKeys } from '../shared/node/known-keys'
import { openShare, VERSION } from '../shared/node/program'
import { shareProblem } from '../shared/node/station/health'
import { openStation } from '../shared/node/station/open-station'
import type { Station } from '../shared/node/station/station'
import type { DesktopState } from './desktop-state'
import type { Feed } from './feed'

const PAGE_LINES = 150

interface RadioParts {
  invocation: Invocation
  config: Config
  state: DesktopState
  feed: Feed
}

/** The desktop app's station, with the user's settings applied to it. */
export class Radio {
  private current?: Station

  private constructor(
    private readonly parts: RadioParts,
    private readonly knownKeys: KnownKeys,
  ) {}

  static async open(parts: RadioParts): Promise<Radio> {
    const radio = new Radio(parts, await KnownKeys.open(parts.config.profile, parts.feed.notice))
    parts.feed.push({ type: 'people', people: radio.knownKeys.people })
    await radio.connect()
    return radio
  }

  get station(): Station {
    if (!this.current) throw new Refusal('CB Radio is changing to another folder. Try again.')
    return this.current
  }

  get setup(): Setup {
    const { settings } = this.parts.config
    return {
      me: this.station.me,
      directory: settings.Directory.value,
      isLocal: settings.Directory.source === DEFAULT_SOURCE,
      channelNames: channelNames(settings),
      theme: settings.Theme.value,
      version: VERSION,
    }
  }

  async history(channel: number, before?: Stamp): Promise<HistoryPage> {
    const page = await this.station.history(channel, PAGE_LINES, before)
    this.meet(page.lines, { quietly: true })
    return page
  }

  setLayout(layout: Layout): void {
    this.parts.state.update({ layout })
    this.tune()
  }

  /** Saves settings to the profile and uses them at once. If they cannot be saved, nothing changes. */
  async change(changes: Partial<Pick<Values, 'Directory' | 'Handle' | 'Theme'>>): Promise<void> {
    const { config, invocation, feed } = this.parts
    if (changes.Directory !== undefined) await requireShare(changes.Directory)
    const source = await saveUserSettings(config.profile, changes, feed.notice)
    const nextTime = (await loadConfig(invocation)).settings
    const isNewShare =
      changes.Directory !== undefined && changes.Directory !== config.settings.Directory.value
    for (const [keyword, value] of Object.entries(changes) as [keyof typeof changes, string][]) {
      Object.assign(config.settings, { [keyword]: { value, source } })
      if (nextTime[keyword].value === value) continue
      feed.notice(`${keyword} is saved, but ${nextTime[keyword].source} will override it at the next start.`)
    }
    if (changes.Handle !== undefined) this.station.rename(changes.Handle)
    if (isNewShare) await this.connect()
    else this.publish()
  }

  publish(): void {
    this.parts.feed.push({ type: 'setup', setup: this.setup })
  }

  async close(): Promise<void> {
    await Promise.all([this.current?.close(), this.knownKeys.close()])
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
    this.current = await openStation({ config, openShare, version: VERSION, listener })
    this.publish()
    early.forEach(listener)
    this.tune()
    void this.current.goOnAir(CHANNELS)
  }

  private tune(): void {
    const tuned = tunedChannels(this.parts.state.value.layout)
    for (const channel of CHANNELS) this.station[tuned.includes(channel) ? 'join' : 'leave'](channel)
  }

  private hear(event: NetworkEvent): void {
    if (event.type === 'lines') this.meet(event.lines)
    if (event.type === 'roster') this.meet(event.members)
    this.parts.feed.push(event)
  }

  private meet(people: readonly Person[], { quietly = false } = {}): void {
    const { feed } = this.parts
    const before = this.knownKeys.people
    for (const person of people) {
      if (this.knownKeys.meet(person) !== 'new key' || quietly || person.sender === this.current?.me.sender)
        continue
      const key = shortFingerprint(person.sender)
      feed.notice(
        `${isolate(person.handle)} has a new key (${key}). That may be a new PC, or someone else with the same handle.`,
      )
    }
    if (this.knownKeys.people !== before) feed.push({ type: 'people', people: this.knownKeys.people })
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
