import { Refusal } from '../../../common/model/errors'
import type { Person } from '../../../common/model/person'
import type { Meeting, RuleState } from '../../../common/rules/acts'
import { isBanned } from '../../../common/rules/audience'
import { isAdmitted } from '../../../common/rules/authority'
import { relayedPerson } from '../../crypto/identity'
import { DEAD_SHARE_WAIT_MS } from '../../share/dead-share-wait'
import { waitAtMost } from '../../util/waiting'
import type { StationContext } from '../core/context'
import type { ChannelConfig } from '../rules/channel-config'
import type { RuleLog } from '../rules/rule-log'
import { BARRED_BY_RULE } from './admission'
import { givenName } from './channel-aliases'
import type { JoinedChannels } from './joined-channels'
import type { Memberships } from './memberships'

interface SpeakingRightsDependencies {
  channelConfig: ChannelConfig
  joined: JoinedChannels
  ruleLog: RuleLog
  memberships: Memberships
}

/** Who a line on a channel will be from, and the meeting that it falls under. */
export interface SpeakingAs {
  speaker: Person
  isAlias: boolean
  meeting?: Meeting
  /** Whether the rules could be read in time. If not, all this goes by what was known before. */
  areRulesKnown: boolean
}

export function requireAdmitted(state: RuleState, speaker: Person): void {
  if (!isAdmitted(state, speaker)) throw new Refusal(BARRED_BY_RULE.closed)
  if (isBanned(state, speaker)) throw new Refusal(BARRED_BY_RULE.banned)
}

/** Checks whether we may speak on a channel, and under which name. */
export class SpeakingRights {
  /** `cb say` speaks without joining. Its random name is kept here, so that all its lines have the same one. */
  private readonly visitorNames = new Map<number, string | undefined>()
  /** By channel, the wait for a reading that is under way. Lines share it, so that they do not each wait in turn. */
  private readonly waits = new Map<number, Promise<boolean | undefined>>()

  constructor(
    private readonly context: StationContext,
    private readonly dependencies: SpeakingRightsDependencies,
  ) {}

  /** Throws a `Refusal` if we may not speak there at all. */
  async speakerOn(channel: number, me: Person, relayFor?: string): Promise<SpeakingAs> {
    const { joined, ruleLog, memberships } = this.dependencies
    const areRulesKnown = await this.waitForRules(channel)
    const [entry, state] = [joined.get(channel), ruleLog.now(channel)]
    if (entry?.membership.state === 'barred') throw new Refusal(entry.membership.text)
    if (entry?.membership.state === 'naming') throw new Refusal('This channel asks for a name first.')
    const handle = this.nameOn(channel, me)
    const speaker = relayFor === undefined ? { ...me, handle } : relayedPerson(me, relayFor)
    requireAdmitted(state, speaker)
    memberships.noteActivity(channel)
    return { speaker, isAlias: !speaker.via && handle !== me.handle, meeting: state.meeting, areRulesKnown }
  }

  /** The name that our lines have on the channel, as far as its rules are known. */
  nameOn(channel: number, me: Person): string {
    const { channelConfig, joined } = this.dependencies
    const entry = joined.get(channel)
    if (entry?.membership.state === 'in') return entry.alias ?? me.handle
    const name = this.visitorNames.get(channel) ?? givenName(channelConfig.rulesOf(channel), me, [])
    this.visitorNames.set(channel, name)
    return name ?? me.handle
  }

  /** Waits a short while for the channel's tables and rule records, and says whether they are known. */
  async waitForRules(channel: number): Promise<boolean> {
    const { channelConfig, joined, ruleLog } = this.dependencies
    const { clock, health } = this.context
    const isDeciding = joined.get(channel)?.membership.state === 'out'
    const mustRead = !channelConfig.hasTried || ruleLog.applies(channel) || isDeciding
    if (mustRead && (health.readProblem !== undefined || !(await this.readInTime(channel)))) return false
    if (!channelConfig.isKnown || channelConfig.rulesOf(channel).lacksNames) return false
    // Whether a lease has run out depends on the server's time.
    return !ruleLog.applies(channel) || !clock.isStale
  }

  private readInTime(channel: number): Promise<boolean | undefined> {
    const { channelConfig, joined, ruleLog } = this.dependencies
    const known = this.waits.get(channel)
    if (known) return known
    const reading = Promise.all([channelConfig.firstReading(), joined.get(channel)?.decided])
      .then(async () => channelConfig.isKnown && (await ruleLog.load(channel)).length === 0)
      // `RuleCheck` reads them again before the line is written, and the line waits if that fails too.
      .catch(() => false)
      .finally(() => this.waits.delete(channel))
    // A script such as `cb say` has only just begun to read the tables, so it waits longer. A station on the air
    // waits less, because it must be able to quit quickly.
    const wait = waitAtMost(channelConfig.isWatched ? DEAD_SHARE_WAIT_MS : 5 * DEAD_SHARE_WAIT_MS, reading)
    this.waits.set(channel, wait)
    return wait
  }
}
