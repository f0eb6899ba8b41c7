import { groupByTarget } from '../../../common/model/amendments'
import type { Amendment } from '../../../common/model/line'
import { isAmendment, type Decoded } from '../core/codec'
import type { Candidate } from '../../storage/message-files'

const TARGET_ID = /"target":\{[^}]*"id":"([0-9a-f]{32})"/

/** Amendments by target. A clear one is verified only when its target is asked about. */
export class AmendmentIndex {
  private readonly byTarget = new Map<string, (Candidate | Amendment)[]>()

  constructor(private readonly decode: (candidate: Candidate) => Promise<Decoded>) {}

  /** False if it is not a clear amendment. */
  keep(candidate: Candidate): boolean {
    const target = TARGET_ID.exec(candidate.line.toString('latin1'))?.[1]
    if (target !== undefined) this.file(target, candidate)
    return target !== undefined
  }

  add(amendment: Amendment): void {
    this.file(amendment.target.id, amendment)
  }

  async about(id: string): Promise<readonly Amendment[] | undefined> {
    const entries = this.byTarget.get(id) ?? []
    const decoded = await Promise.all(
      entries.map(async (entry) => ('line' in entry ? this.decode(entry) : entry)),
    )
    return groupByTarget(decoded.filter(isAmendment)).get(id)
  }

  private file(target: string, entry: Candidate | Amendment): void {
    if (!this.byTarget.get(target)?.push(entry)) this.byTarget.set(target, [entry])
  }
}
