import type { Person } from '../../../shared/common/model/person'
import type { Account } from './accounts'
import type { TelnetConnection } from './telnet-connection'

/** Someone who has logged in at the door. */
export interface Caller {
  person: Person
  account: Account
  connection: TelnetConnection
  /** What the caller was last told about who sees their lines. Absent while everyone does. */
  audienceNotice?: string
  /** Set once the greeting has been sent. Until then the caller gets no announcements. */
  isWelcomed?: true
  /** Set by /L, which returns to the login prompt without hanging up. */
  wantsNewLogin?: true
}

/** Whether someone else could log in under the same name, because the account has no password or is a pattern. */
export const isUnprotectedName = ({ password, name }: Account): boolean =>
  password === undefined || /[*?]/.test(name)

/** Prints rows to this caller alone. */
export const tellCaller = ({ caller }: { caller: Caller }, rows: readonly string[]): void =>
  rows.forEach((row) => caller.connection.print(row))
