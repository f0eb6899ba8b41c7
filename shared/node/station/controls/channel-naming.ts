import { randomBytes } from 'node:crypto'
import pLimit from 'p-limit'
import { whyOff } from '../../../common/config/settings'
import { namePath, namesPath, nameTagOf } from '../../../common/format/share-paths'
import { CHANNELS, twoDigits } from '../../../common/model/channels'
import { causeOf, Refusal, Unreachable } from '../../../common/model/errors'
import { tidyHandle } from '../../../common/model/handles'
import { nameProblem, type NameRecord } from '../../../common/network/given-names'
import { composeBody, recordIdOf, signRecord } from '../../crypto/signed-records'
import { isDenied } from '../../share/share'
import type { StationContext } from '../core/context'
import type { OwnPresence } from '../core/own-presence'
import type { NameFollower } from '../receive/name-follower'
import type { Receiver } from '../receive/receiver'
import type { Transmitter } from '../send/transmitter'
import { requireWritableShare } from './writable-share'

interface ChannelNamingDependencies {
  context: StationContext
  nameFollower: NameFollower
  presence: OwnPresence
  receiver: Receiver
  transmitter: Transmitter
}

const notAllowed = (channel: number): Refusal =>
  new Refusal(`You may not write to channel ${twoDigits(channel)}, so you cannot name it.`)

/**
 * Names channels for the whole office. A name does not wait in the outbox as a line does, because it has to be checked
 * against the names that the share has now.
 */
export class ChannelNaming {
  private readonly inTurn = pLimit(1)

  constructor(private readonly dependencies: ChannelNamingDependencies) {}

  async follow(): Promise<void> {
    const { context, nameFollower, receiver } = this.dependencies
    if (context.off.includes('Naming')) context.emit({ type: 'named', names: {} })
    else await nameFollower.start(receiver.started)
  }

  give(channel: number, name: string): Promise<void> {
    return this.inTurn(() => this.replaceName(channel, tidyHandle(name)))
  }

  private async replaceName(channel: number, name: string): Promise<void> {
    const { context, nameFollower, presence, transmitter } = this.dependencies
    this.requireNameable(channel)
    await requireWritableShare(this.dependencies, 'The channel was not named.')
    const reading = await nameFollower
      .readFor(channel)
      .catch((error: unknown) => context.health.failRead(error))
    if (reading?.problem === 'restricted') throw notAllowed(channel)
    if (!reading?.tags)
      throw new Refusal(
        `The channel was not named, because ${namesPath(channel).join('/')} in the shared folder cannot be read. Ask your admin to put that right.`,
      )
    this.requireFreeName(channel, name)

    const record = await this.write(channel, name, reading.tags)
    await nameFollower.add(channel, record)
    presence.set({ named: { channel, tag: record.tag } })
    // A file that we may not remove does no harm, since it has been replaced.
    const removals = reading.records.map(({ tag }) => context.share.remove(namePath(channel, tag)))
    await Promise.allSettled([transmitter.wake(), ...removals])
  }

  private requireNameable(channel: number): void {
    const { context, nameFollower } = this.dependencies
    const reason = whyOff(context.off, 'Naming')
    if (reason !== undefined) throw new Refusal(reason)
    const configured = nameFollower.configured[channel]
    if (configured)
      throw new Refusal(
        `Channel ${twoDigits(channel)} is called "${configured}" in a config file, so it can be renamed only there.`,
      )
  }

  private requireFreeName(channel: number, name: string): void {
    const { configured, names } = this.dependencies.nameFollower
    const taken = Object.fromEntries(CHANNELS.map((each) => [each, names?.[each]?.name ?? configured[each]]))
    const problem = name === '' ? undefined : nameProblem(channel, name, taken)
    if (problem !== undefined) throw new Refusal(problem)
  }

  private async write(channel: number, name: string, replaces: readonly string[]): Promise<NameRecord> {
    const { clock, identity, share, station } = this.dependencies.context
    const by = this.dependencies.presence.me
    // The nonce makes the file's name one that no other writer has.
    const nonce = randomBytes(6).toString('base64url')
    const body = composeBody(identity, { kind: 'name', handle: by.handle, channel, name, replaces, nonce })
    const [tag, time] = [nameTagOf(recordIdOf(body)), clock.now()]
    try {
      await share.create(namePath(channel, tag), signRecord(identity, body, { station, seq: 0, time }))
    } catch (error) {
      if (isDenied(error)) throw notAllowed(channel)
      throw new Unreachable(`Cannot save the name in the shared folder: ${causeOf(error)}. Try again.`)
    }
    return { tag, time, name, by, replaces }
  }
}
