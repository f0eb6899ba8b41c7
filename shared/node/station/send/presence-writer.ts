import { randomBytes } from 'node:crypto'
import type { Channel } from '../../../common/model/channels'
import { codeOf } from '../../../common/model/errors'
import { cardPath, ON_AIR_FOLDER } from '../../../common/format/share-paths'
import { DAY_MS } from '../../../common/text/dates'
import { MARKER_NAME } from '../../../common/format/marker'
import { composeBody, recordIdOf, signRecord, type SignedRecord } from '../../crypto/signed-records'
import { thisPc } from '../../profile/slot'
import { fileProblemOf } from '../../share/share'
import { signedCardOf } from '../../storage/cards'
import type { StationContext } from '../core/context'
import type { Appearance } from '../core/own-presence'
import type { OwnStation } from '../core/own-station'
import type { ShareSalt } from '../core/share-salt'
import type { WriteProgress } from '../core/write-progress'
import { listEarlierStations, retireEarlierStations } from './earlier-stations'
import { ensureManifest } from './ensure-manifest'
import { isNotOursToWrite } from './not-ours'
import { OwnMarker } from './own-marker'

interface PresenceWriterDependencies {
  own: OwnStation
  progress: WriteProgress
  salt: ShareSalt
}

/** What the share has under our station's id. `markers` has everyone's. */
interface Found {
  markers: string[]
  ourMarker?: string
  card?: SignedRecord
}

const newRunTag = (): string => randomBytes(6).toString('base64url')

/**
 * Writes this station's card and marker, and becomes a new station when those are not ours any more. Calls must not
 * overlap, so the `Transmitter`'s loop makes them. The one exception is `signOffAtOnce`.
 */
export class PresenceWriter {
  /** Whether this run has a marker to keep up to date. */
  hasMarker = false
  private readonly marker: OwnMarker
  private signedOn = false
  private isFirstSignOn = true
  /** Makes our card differ from the one that a clone would write. */
  private runTag = newRunTag()
  private card?: { body: string; id: string }

  constructor(
    private readonly context: StationContext,
    private readonly dependencies: PresenceWriterDependencies,
  ) {
    this.marker = new OwnMarker(context, dependencies.own)
  }

  wrote(channel: Channel, seq: number): void {
    this.hasMarker = true
    this.marker.wrote(channel, seq)
  }

  /** Call after a failure. The next `prepare` then checks the manifest, the card and the marker again. */
  forget(): void {
    this.signedOn = false
  }

  /** Makes sure that the share and the station are ours to write, that our card is up to date, and that we know the time. */
  async prepare(appearance: Appearance): Promise<void> {
    try {
      if (!this.signedOn) await this.signOn(appearance)
      else {
        if (this.context.clock.isStale) await this.checkManifest()
        await this.writeCard(appearance)
      }
    } catch (error) {
      await this.replaceForbiddenStation(appearance, error)
    }
  }

  /** Renames the marker if there is news or a heartbeat is due. We may be a new station afterward. */
  async updateMarker(appearance: Appearance): Promise<void> {
    try {
      await this.writeMarker(appearance)
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') return this.replaceForbiddenStation(appearance, error)
      // The marker has expired, or the folder has been cleared or restored, or a clone has taken the station.
      this.forget()
      await this.prepare(appearance)
      await this.writeMarker(appearance)
    }
  }

  /** For a process that is about to be killed, and cannot wait for the result. */
  signOffAtOnce(appearance: Appearance): void {
    // If this fails, the others drop us from their rosters after a while, as they do after a crash.
    if (this.hasMarker) this.writeMarker(appearance).catch(() => undefined)
  }

  private async signOn(appearance: Appearance): Promise<void> {
    const { own } = this.dependencies
    this.signedOn = false
    // The look can fail because the share has been emptied, which the new manifest mends. So it is made once more.
    const [early] = await Promise.all([this.look().catch(() => undefined), this.checkManifest()])
    let found = early ?? (await this.look())
    if (own.isUsedUp || !this.isOurs(found)) {
      own.replace()
      found = { markers: found.markers }
    }
    const { markers, ourMarker, card } = found
    const isNew = own.state.markers.length === 0
    own.state.cards = card ? [card.id] : []
    if (ourMarker !== undefined) own.state.markers = [ourMarker]
    // Windows would remember this listing and hide new cards, so it comes before our own card, which clears that cache.
    const earlier = isNew && this.isFirstSignOn ? await listEarlierStations(this.context.share, own) : []
    this.runTag = newRunTag()
    await this.writeCard(appearance)
    if (!isNew && !(await this.claimMarker(appearance, ourMarker))) {
      own.replace()
      await this.writeCard(appearance)
    }
    const tidying = this.marker.removeSurplus(markers, ourMarker)
    await retireEarlierStations(this.context, own, earlier, markers)
    // A station on the air has time to finish that later, and its start must not wait for it.
    if (!appearance.onAir) await tidying
    this.signedOn = true
    this.isFirstSignOn = false
  }

  /** The card is read after the listing. A clone that has renamed our marker by then has also written its card. */
  private async look(): Promise<Found> {
    const { share } = this.context
    const { id, cards, markers: ours } = this.dependencies.own.state
    const markers = (await share.list([ON_AIR_FOLDER], MARKER_NAME)).files
    const card = cards.length + ours.length > 0 ? await signedCardOf(share, id) : undefined
    return { markers, card, ourMarker: ours.findLast((name) => markers.includes(name)) }
  }

  /** Whether nobody has written as this station since we did. */
  private isOurs({ card, ourMarker }: Found): boolean {
    const { slot, state } = this.dependencies.own
    if (!card) return ourMarker !== undefined || state.markers.length === 0
    // With no marker to claim, only the PC that wrote the card may go on.
    return state.cards.includes(card.id) && (ourMarker !== undefined || card.fields.pc === thisPc(slot))
  }

  /** Of two clones that start at once, only one can rename the marker. Gives false to the other. */
  private async claimMarker(appearance: Appearance, listed: string | undefined): Promise<boolean> {
    try {
      await this.writeMarker(appearance)
    } catch (error) {
      // A marker that cannot be renamed holds up no line. `updateMarker` meets the same failure and deals with it.
      if (fileProblemOf(error) === undefined) throw error
      if (codeOf(error) !== 'ENOENT') return true
      if (listed !== undefined) return false
      this.dependencies.own.state.markers = []
    }
    return true
  }

  /**
   * Goes on as a new station if `error` says that our card or marker belongs to someone else, as they do when a share
   * is restored without its owners. Otherwise it throws the error.
   */
  private async replaceForbiddenStation(appearance: Appearance, error: unknown): Promise<void> {
    const { own } = this.dependencies
    const former = own.state
    const hasJustFailed = Math.abs(Date.now() - (former.unprovenSince ?? -Infinity)) < DAY_MS
    if (!isNotOursToWrite(error) || hasJustFailed) throw error
    own.replace()
    own.state.unprovenSince = Date.now()
    try {
      await this.signOn(appearance)
    } catch (newError) {
      // We may not make files either, so the whole share is read-only for us.
      if (isNotOursToWrite(newError)) own.state = former
      throw newError
    }
    // Some shares let us make files but never change them. Find that out now, or every write would make a new station.
    await this.writeMarker(appearance)
    this.runTag = newRunTag()
    await this.writeCard(appearance)
    await this.writeMarker(appearance)
    delete own.state.unprovenSince
  }

  private async checkManifest(): Promise<void> {
    const { progress, salt } = this.dependencies
    salt.value = await ensureManifest(this.context, progress)
  }

  private async writeCard(appearance: Appearance): Promise<void> {
    const { handle, channels, away, aliases, callers, since, isProgram } = appearance
    const { name, department, isQuiet, isService, disabledChannels } = appearance
    const { share, identity, clock, version } = this.context
    const { slot, state } = this.dependencies.own
    const { sealKey } = identity
    const card = composeBody(identity, {
      kind: 'card',
      handle,
      name,
      department,
      channels,
      disabledChannels,
      away,
      aliases,
      callers,
      since,
      isQuiet,
      isProgram,
      isService,
      sealKey,
      app: version,
      pc: thisPc(slot),
      run: this.runTag,
    })
    if (card === this.card?.body && state.cards.length > 0 && !clock.isStale) return
    const record = signRecord(identity, card, { station: state.id, seq: 0, time: clock.now() })
    const id = recordIdOf(card)
    state.cards.push(id)
    await clock.measure(() => share.overwrite(cardPath(state.id), record))
    state.cards = [id]
    this.card = { body: card, id }
  }

  private writeMarker(appearance: Appearance): Promise<void> {
    this.hasMarker = true
    return this.marker.write(appearance, this.card?.id ?? recordIdOf(''))
  }
}
