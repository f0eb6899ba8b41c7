import type { Stamp } from '../model/line'
import { compareStamps } from '../model/order'
import type { RulePolicy, Rule, RuleState } from './acts'
import { MAX_LEASE_MS } from '../model/limits'
import { applyRule, withoutLapsed } from './apply-rule'

interface Step {
  rule: Rule
  /** Where the rule sorts. For a renewal, this is earlier than the rule's own stamp. */
  position: Stamp
  /** The state after this step, and whether the rule was allowed. Absent until it has been computed. */
  outcome?: { state: RuleState; isAllowed: boolean }
}

/** A stamp that sorts after every real stamp with this time. */
export const lastStampAt = (time: number): Stamp => ({ time, station: '~', seq: 0 })

/**
 * A renewal repeats the state as of an earlier moment, and sorts at that moment. So it cannot undo a rule that was
 * made since, which its author may not have seen. Returns undefined if that moment is in the future or too long ago.
 */
function positionOf(rule: Rule): Stamp | undefined {
  if (!('asOf' in rule.act)) return rule
  const age = rule.time - rule.act.asOf
  return age >= 0 && age <= MAX_LEASE_MS ? lastStampAt(rule.act.asOf) : undefined
}

const compareSteps = (a: Step, b: Step): number =>
  compareStamps(a.position, b.position) || (a.rule.id < b.rule.id ? -1 : 1)

/** The state of one channel at any moment. It depends on which rules are known, and not on the order they came in. */
export class RuleTimeline {
  private readonly steps: Step[] = []
  private readonly byId = new Map<string, Step>()
  /** How many steps, counted from the first, have an up-to-date outcome. */
  private computed = 0

  constructor(readonly policy: RulePolicy) {}

  get size(): number {
    return this.steps.length
  }

  /** Of several copies of a rule, the one with the earliest stamp is kept. */
  add(rule: Rule): void {
    const [position, copy] = [positionOf(rule), this.byId.get(rule.id)]
    if (!position || (copy && compareStamps(copy.rule, rule) <= 0)) return
    if (copy) this.splice(this.steps.indexOf(copy), 1)
    const step = { rule, position }
    this.byId.set(rule.id, step)
    this.splice(
      this.countWhile((other) => compareSteps(other, step) < 0),
      0,
      step,
    )
  }

  at(stamp: Stamp): RuleState {
    this.computeOutcomes()
    const last = this.steps[this.countWhile(({ position }) => compareStamps(position, stamp) <= 0) - 1]
    return withoutLapsed(last?.outcome?.state ?? {}, stamp.time)
  }

  /** Whether the rule's author was allowed to make it, judging by the rules that are known so far. */
  isAllowed({ id }: Rule): boolean {
    this.computeOutcomes()
    return this.byId.get(id)?.outcome?.isAllowed === true
  }

  private splice(at: number, removed: number, ...added: Step[]): void {
    this.steps.splice(at, removed, ...added)
    this.computed = Math.min(this.computed, at)
  }

  /** The number of leading steps for which `isBefore` holds, found by binary search. */
  private countWhile(isBefore: (step: Step) => boolean): number {
    let [low, high] = [0, this.steps.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if (isBefore(this.steps[middle] as Step)) low = middle + 1
      else high = middle
    }
    return low
  }

  private computeOutcomes(): void {
    let state = this.steps[this.computed - 1]?.outcome?.state ?? {}
    for (const step of this.steps.slice(this.computed)) {
      const before = withoutLapsed(state, step.position.time)
      const after = applyRule(before, step.rule, this.policy)
      state = after ?? before
      step.outcome = { state, isAllowed: after !== undefined }
    }
    this.computed = this.steps.length
  }
}
