import { Refusal } from '../../../shared/common/model/errors'
import type { Person } from '../../../shared/common/model/line'
import type { Act, Meeting, Rule, RuleState } from '../../../shared/common/rules/acts'
import { whyNot } from '../../../shared/common/rules/authority'
import { applyRule } from '../../../shared/common/rules/apply-rule'
import { ConferenceEndGuard } from '../../../shared/common/rules/conference-end-guard'
import type { Station } from '../../../shared/node/station/station'
import type { Caller } from './caller'

/**
 * Where callers' rules go. A door among Leaders= puts them on the share. Any other keeps a meeting of its own, by the
 * same fold, which binds only its callers and gives way to one on the share.
 */
export class Chair {
  own: RuleState = {}
  readonly slips = new ConferenceEndGuard()

  constructor(
    private readonly station: Station,
    private readonly channel: number,
    private readonly onOwnRule: (rule: Rule) => void,
  ) {}

  get isListed(): boolean {
    return this.station.moderation.policyOf(this.channel).leaders.includes(this.station.me.sender)
  }

  get shared(): RuleState {
    return this.station.moderation.stateOf(this.channel)
  }

  get meeting(): Meeting | undefined {
    return this.own.meeting ?? this.shared.meeting
  }

  setOwn(state: RuleState): void {
    this.slips.note(this.own.meeting, state.meeting)
    this.own = state
  }

  async rule({ person, account }: Pick<Caller, 'person' | 'account'>, act: Act): Promise<void> {
    const isTakingSeat = act.act === 'lead' || act.act === 'unlead'
    if (isTakingSeat && !account.mayLead) throw new Refusal('Your account may not lead.')
    if (isTakingSeat && !this.isListed && this.shared.meeting)
      throw new Refusal(`${this.shared.meeting.leader.handle} is leading, from the office.`)
    if (this.isListed || (!this.own.meeting && !isTakingSeat))
      return this.station.rule(this.channel, act, person.handle)

    const [me, time] = [this.station.me, this.station.share.now]
    const policy = { mayClose: false, leaders: [me.sender] }
    const isOutsider = ({ via }: Person) => via?.sender !== me.sender
    if ('people' in act && act.people.some(isOutsider))
      throw new Refusal('This door is not among Leaders= in CB_SITE.CFG, so it chairs only its own callers.')
    const rule = { id: '', channel: this.channel, by: person, act, time, station: '', seq: 0 }
    const after = applyRule(this.own, rule, policy)
    if (!after) throw new Refusal(whyNot(act, person, this.own, policy))
    this.setOwn(after)
    this.onOwnRule(rule)
  }
}
