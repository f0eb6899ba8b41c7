// The doctor's test of sending. It takes the same path as a real line, with a kind of record that no reader shows.
import { randomBytes } from 'node:crypto'
import { twoDigits } from '../../../common/model/channels'
import { causeOf, Refusal } from '../../../common/model/errors'
import type { SendProblem } from '../../../common/model/findings'
import { cardPath, CARDS_FOLDER } from '../../../common/format/share-paths'
import { composeBody } from '../../crypto/signed-records'
import type { Composer } from './composer'
import type { StationContext } from '../core/context'
import type { Outbox } from '../send/outbox'
import type { Transmitter } from '../send/transmitter'

/** The first round may only create files. The second has to change them, which can fail where creating works. */
const ROUNDS = 2

interface SendCheckDependencies {
  composer: Composer
  outbox: Outbox
  transmitter: Transmitter
  handle: string
  /** The stations of this profile that other programs are running. */
  otherStations: readonly string[]
}

async function sendOnce(
  { identity, health }: StationContext,
  { outbox, transmitter, handle }: SendCheckDependencies,
  channel: number,
): Promise<SendProblem | undefined> {
  const body = composeBody(identity, {
    handle,
    kind: 'check',
    channel,
    nonce: randomBytes(6).toString('base64url'),
  })
  await outbox.add(channel, body)
  await transmitter.signOnAgain()
  const unsent = outbox.waiting.filter(({ bodies }) => bodies.includes(body))
  // A test record that shares its outbox file with a user's line has to stay there with it.
  await outbox.remove(unsent.filter(({ bodies }) => bodies.length === 1))

  const text = health.writeProblem ?? health.readProblem
  if (text !== undefined) return { where: 'share', text }
  if (unsent.length === 0) return undefined
  return health.accessTo(channel) === 'open'
    ? { where: 'share', text: 'A test line did not reach the shared folder.' }
    : { where: 'channel', text: `You may not write to channel ${twoDigits(channel)}, which is the default.` }
}

/** Only its own program may write a station's files, so this opens the card for writing and writes nothing. */
async function openCardOf({ share }: StationContext, station: string): Promise<SendProblem | undefined> {
  const path = cardPath(station)
  try {
    const { files } = await share.list([CARDS_FOLDER], new RegExp(`^${station}\\.json$`))
    if (files.length > 0) await share.append(path, '')
    return undefined
  } catch (error) {
    const text = `The CB Radio that is running cannot change its card, ${path.join('/')}: ${causeOf(error)}.`
    return { where: 'share', text }
  }
}

async function askRules(composer: Composer, channel: number): Promise<SendProblem | undefined> {
  try {
    await composer.checkMaySpeak(channel)
    return undefined
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    return {
      where: 'rules',
      text: `A line on channel ${twoDigits(channel)} would be refused. ${error.message}`,
    }
  }
}

/** Gives undefined if sending works. If the profile cannot store a line, this throws a `Refusal`, as sending does. */
export async function checkSending(
  context: StationContext,
  dependencies: SendCheckDependencies,
  channel: number,
): Promise<SendProblem | undefined> {
  let problem: SendProblem | undefined
  for (let round = 0; round < ROUNDS; round++) problem ??= await sendOnce(context, dependencies, channel)
  for (const station of dependencies.otherStations) problem ??= await openCardOf(context, station)
  return problem ?? askRules(dependencies.composer, channel)
}
