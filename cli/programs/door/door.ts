import type { Station } from '../../../shared/node/station/station'
import type { Caller } from './caller'
import type { Callers } from './callers'
import type { DoorRules } from './door-rules'
import type { JobNumbers } from './job-numbers'
import type { LineRelay } from './line-relay'
import type { Login } from './login'
import type { Personalities } from './personalities'
import type { RoomFolder } from './room-folder'
import type { RuleEnforcer } from './rule-enforcer'

/** The parts of a running door, which all of its calls share. */
export interface Door {
  station: Station
  channel: number
  folder: RoomFolder
  login: Login
  callers: Callers
  jobs: JobNumbers
  rules: DoorRules
  enforcer: RuleEnforcer
  relay: LineRelay
  personalities: Personalities
  shutDown: () => void
}

/** What a command works with: the door, and the caller who typed the command. */
export interface CallContext extends Door {
  caller: Caller
}
