import { Unreachable } from '../../../common/model/errors'
import type { StationContext } from '../core/context'
import type { Transmitter } from '../send/transmitter'

/**
 * For whatever is written straight to the share, and not through the outbox. The transmitter's run checks the manifest,
 * so that nothing is written to a share of a newer format.
 * @param outcome The sentence that the refusal starts with.
 */
export async function requireWritableShare(
  { context: { health }, transmitter }: { context: StationContext; transmitter: Transmitter },
  outcome: string,
): Promise<void> {
  if (health.readProblem === undefined) await transmitter.measureClock()
  const problem = health.readProblem ?? health.writeProblem
  if (problem !== undefined) throw new Unreachable(`${outcome} ${problem}`)
}
