import type { Channel } from '../../../common/model/channels'
import { Refusal } from '../../../common/model/errors'
import { handleProblem, tidyHandle } from '../../../common/model/handles'
import { MAX_AWAY_CHARACTERS } from '../../../common/model/limits'
import type { Speech } from '../../../common/model/line'
import { oneLine } from '../../../common/text/text'
import type { QueryAnswerer } from '../../util/query-answerer'
import type { PersonalDetails, StationRole } from '../core/own-presence'
import type { Composer } from '../compose/composer'
import type { Queries } from '../compose/queries'
import type { OwnPresence } from '../core/own-presence'
import type { ChannelStatuses } from '../moderation/channel-statuses'
import type { Memberships } from '../moderation/memberships'
import type { Receiver } from '../receive/receiver'
import type { Transmitter } from '../send/transmitter'

interface PresenceActionsDependencies {
  composer: Composer
  memberships: Memberships
  presence: OwnPresence
  queries: Queries
  receiver: Receiver
  statuses: ChannelStatuses
  transmitter: Transmitter
}

/** The user's actions that change how they appear to the others: renaming, going away, typing and speaking. */
export class PresenceActions {
  constructor(private readonly dependencies: PresenceActionsDependencies) {
    dependencies.presence.on('cardChanged', () => void this.publishCard())
  }

  get answerer(): QueryAnswerer {
    return this.dependencies.queries.answerer
  }

  runAs(role: StationRole): void {
    this.dependencies.presence.role = role
    this.dependencies.presence.set({ isProgram: role === 'program' || undefined })
  }

  /** Our own card reaches our roster through a poll, as anyone else's does. */
  async publishCard(): Promise<void> {
    await this.dependencies.transmitter.wake()
    await this.dependencies.receiver.wake()
  }

  setDetails({ name, department, isQuiet }: Required<PersonalDetails>): void {
    this.dependencies.presence.changeCard({ name, department, isQuiet: isQuiet || undefined })
  }

  setDisabledChannels(disabledChannels: readonly number[]): void {
    this.dependencies.presence.changeCard({ disabledChannels })
  }

  setCallers(callers: readonly string[]): void {
    this.dependencies.presence.changeCard({ callers })
  }

  rename(handle: string): void {
    const { memberships, presence, statuses } = this.dependencies
    const problem = handleProblem(handle)
    if (problem !== undefined) throw new Refusal(problem)
    memberships.keepNames()
    presence.changeCard({ handle: tidyHandle(handle) })
    statuses.publishAll()
  }

  setAway(message: string | undefined): void {
    this.dependencies.presence.changeCard({ away: message && oneLine(message, MAX_AWAY_CHARACTERS) })
  }

  setTyping(channel: Channel | undefined): void {
    this.dependencies.presence.setTyping(channel)
  }

  async say(channel: Channel, speech: Speech, relayFor?: string): Promise<string> {
    const { composer, presence } = this.dependencies
    const destination = composer.destinationFor(channel, relayFor)
    // Clear the typing flag now, so that one marker rename both announces the line and ends the typing.
    presence.set({ typing: undefined })
    this.answerer.noteActivity()
    return composer.say(destination, speech)
  }
}
