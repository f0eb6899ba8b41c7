import type { Meeting, RuleState } from '../../../shared/common/rules/acts'
import { ConferenceEndGuard } from '../../../shared/common/rules/conference-end-guard'
import type { Station } from '../../../shared/node/station/station'

/**
 * The rules that bind a door's callers. The shared rules are those on the share, which bind the whole channel.
 * A door that is not among Leaders= cannot lead there, so it can hold a local meeting instead. A local meeting
 * binds only the door's callers, and ends when a meeting starts on the share.
 */
export class DoorRules {
  /** Guards the end of a conference in the local meeting. The station does the same for a shared one. */
  readonly conferenceEndGuard = new ConferenceEndGuard()
  private localState: RuleState = {}

  constructor(
    private readonly station: Station,
    private readonly channel: number,
  ) {}

  get isAmongLeaders(): boolean {
    return this.station.moderation.policyOf(this.channel).leaders.includes(this.station.me.sender)
  }

  get shared(): RuleState {
    return this.station.moderation.stateOf(this.channel)
  }

  get local(): RuleState {
    return this.localState
  }

  get meeting(): Meeting | undefined {
    return this.local.meeting ?? this.shared.meeting
  }

  /** Whether mode S is on, under which the leader sees private sends between callers. */
  get isSnooping(): boolean {
    return this.meeting?.modes.includes('S') === true
  }

  setLocal(state: RuleState): void {
    this.conferenceEndGuard.note(this.local.meeting, state.meeting)
    this.localState = state
  }
}
