import { randomBytes } from 'node:crypto'
import { isDeepStrictEqual } from 'node:util'
import type { StationState, WriteProgress } from './write-progress'

const PREFIX_LENGTH = 8

/** Far below what a file's name, a marker's name or a stamp can hold. */
const MAX_COUNT = 100_000_000

/**
 * The station that this program writes as, and how far it has got. None of it is ever taken from the share. Whenever
 * it is in doubt, the program becomes a new station, for which everything starts afresh.
 */
export class OwnStation {
  state: StationState
  /** How the ids of all the stations of this slot start. The rest is random, so that cloned PCs differ. */
  readonly prefix: string

  constructor(
    readonly slot: string,
    private readonly progress: WriteProgress,
  ) {
    this.prefix = slot.slice(0, PREFIX_LENGTH)
    this.state = structuredClone(progress.value.station) ?? this.newState()
  }

  get id(): string {
    return this.state.id
  }

  get isUsedUp(): boolean {
    const { part, seq, written } = this.state
    return [part, ...Object.values(seq), ...written.map(([, last]) => last)].some((n) => n > MAX_COUNT)
  }

  replace(): void {
    this.state = this.newState()
  }

  /**
   * Call when the run has stopped writing, and not before. After a crash, or in a copy of a running profile, the saved
   * state then does not match the card on the share, and so its outdated numbers are never used.
   */
  save(): void {
    if (this.state.cards.length > 0 && !isDeepStrictEqual(this.state, this.progress.value.station))
      this.progress.update({ station: structuredClone(this.state) })
  }

  private newState(): StationState {
    const id = this.prefix + randomBytes(4).toString('hex')
    return { id, cards: [], markers: [], part: 0, seq: {}, written: [] }
  }
}
