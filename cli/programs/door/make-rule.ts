import { Refusal } from '../../../shared/common/model/errors'
import type { Act } from '../../../shared/common/rules/acts'
import { applyRule } from '../../../shared/common/rules/apply-rule'
import { whyNotMakeRule } from '../../../shared/common/rules/authority'
import type { CallContext } from './door'

/**
 * Makes a rule in the door's local meeting. It goes through the same code as a rule from the share, with this door as
 * the only leader.
 */
function makeLocalRule({ station, channel, callers, rules, enforcer, caller }: CallContext, act: Act): void {
  if ('people' in act && act.people.some((person) => !callers.isViaThisDoor(person)))
    throw new Refusal('This door is not among Leaders= in CB_SITE.CFG, so it chairs only its own callers.')
  const policy = { mayClose: false, leaders: [station.me.sender] }
  const rule = { id: '', channel, by: caller.person, act, time: station.share.now, station: '', seq: 0 }
  const after = applyRule(rules.local, rule, policy)
  if (!after) throw new Refusal(whyNotMakeRule(act, caller.person, rules.local, policy))
  rules.setLocal(after)
  enforcer.carryOut(rule)
  enforcer.updateCallers()
}

/**
 * Makes a rule in a caller's name, on the share or in the door's local meeting. Rejects with a `Refusal` if
 * they may not.
 */
export async function makeCallerRule(call: CallContext, act: Act): Promise<void> {
  const { station, channel, rules, caller } = call
  const changesLeader = act.act === 'lead' || act.act === 'unlead'
  if (changesLeader && !caller.account.mayLead) throw new Refusal('Your account may not lead.')
  if (changesLeader && !rules.isAmongLeaders && rules.shared.meeting)
    throw new Refusal(`${rules.shared.meeting.leader.handle} is leading, from the office.`)
  if (rules.isAmongLeaders || (!rules.local.meeting && !changesLeader))
    return station.rule(channel, act, caller.person.handle)
  makeLocalRule(call, act)
}
