import type { Person } from '../../../shared/common/model/line'
import type { Account } from './accounts'
import type { Connection } from './connection'

/** Someone who has logged in. */
export interface Caller {
  person: Person
  account: Account
  connection: Connection
  /** What they were last told about who hears them. */
  reach?: string
  isWelcomed?: true
  wantsNewLogin?: true
}

/** Whether someone else could log in under the same name. */
export const isAnyonesName = ({ password, name }: Account): boolean =>
  password === undefined || /[*?]/.test(name)
