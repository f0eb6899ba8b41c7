import { Refusal } from '../../../common/model/errors'
import type { Person } from '../../../common/model/person'
import type { Meeting } from '../../../common/rules/acts'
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
}

/** Checks whether we may speak on a channel, and under which name. */
export class SpeakingRights {
  /** `cb say` speaks without joining. Its random name is kept here, so that all its lines have the same one. */
  private readonly visitorNames = new Map<number, string | undefined>()

  constructor(
    private readonly context: StationContext,
    private readonly dependencies: SpeakingRightsDependencies,
  ) {}

  /** Throws a `Refusal` if we may not speak there at all. */
  async speakerOn(channel: number, me: Person, relayFor?: string): Promise<SpeakingAs> {
    const { channelConfig, joined, ruleLog, memberships } = this.dependencies
    await this.waitForRules(channel)
    const [entry, state] = [joined.get(channel), ruleLog.now(channel)]
    if (entry?.membership.state === 'barred') throw new Refusal(entry.membership.text)
    if (entry?.membership.state === 'naming') throw new Refusal('This channel asks for a name first.')
    if (!entry && !this.visitorNames.has(channel))
      this.visitorNames.set(channel, givenName(channelConfig.rulesOf(channel), me, []))
    const handle = (entry ? entry.alias : this.visitorNames.get(channel)) ?? me.handle
    const speaker = relayFor === undefined ? { ...me, handle } : relayedPerson(me, relayFor)
    if (!isAdmitted(state, speaker)) throw new Refusal(BARRED_BY_RULE.closed)
    if (isBanned(state, speaker)) throw new Refusal(BARRED_BY_RULE.banned)
    memberships.noteActivity(channel)
    return { speaker, isAlias: !speaker.via && handle !== me.handle, meeting: state.meeting }
  }

  /** Waits until the channel's tables and rule records have been read, but not for a share that is dead. */
  async waitForRules(channel: number): Promise<void> {
    const { channelConfig, joined, ruleLog } = this.dependencies
    const entry = joined.get(channel)
    if (channelConfig.hasTried && !ruleLog.applies(channel) && entry?.membership.state !== 'out') return
    if (this.context.health.readProblem !== undefined) return
    const loading = Promise.all([channelConfig.firstReading(), entry?.decided]).then(() =>
      ruleLog.load(channel),
    )
    // A script such as `cb say` has only just begun to read the tables, so it waits longer. A station on the air
    // waits less, because it must be able to quit quickly.
    await waitAtMost(
      channelConfig.isWatched ? DEAD_SHARE_WAIT_MS : 5 * DEAD_SHARE_WAIT_MS,
      loading.catch(() => undefined),
    )
  }
}
