import { groupByTarget } from '../../../common/model/amendments'
import type { Amendment } from '../../../common/model/line'
import { isAmendment, type Decoded } from '../core/codec'
import type { UnverifiedLine } from '../../storage/message-files'

const TARGET_ID = /"target":\{[^}]*"id":"([0-9a-f]{32})"/

/** Amendments by the id of their line. One that is not encrypted is verified only when its line is asked about. */
export class AmendmentIndex {
  private readonly byTarget = new Map<string, (UnverifiedLine | Amendment)[]>()

  constructor(private readonly decode: (candidate: UnverifiedLine) => Promise<Decoded>) {}

  /** Keeps the candidate if it is an amendment that is not encrypted, and says whether it was. */
  keep(candidate: UnverifiedLine): boolean {
    const target = TARGET_ID.exec(candidate.line.toString('latin1'))?.[1]
    if (target !== undefined) this.put(target, candidate)
    return target !== undefined
  }

  add(amendment: Amendment): void {
    this.put(amendment.target.id, amendment)
  }

  async about(id: string): Promise<readonly Amendment[] | undefined> {
    const entries = this.byTarget.get(id) ?? []
    const decoded = await Promise.all(
      entries.map(async (entry) => ('line' in entry ? this.decode(entry) : entry)),
    )
    return groupByTarget(decoded.filter(isAmendment)).get(id)
  }

  private put(target: string, entry: UnverifiedLine | Amendment): void {
    if (!this.byTarget.get(target)?.push(entry)) this.byTarget.set(target, [entry])
  }
}
