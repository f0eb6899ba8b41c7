import { handleProblem, tidyHandle } from '../../../shared/common/model/handles'
import { matchesPassword } from '../../../shared/node/crypto/password'
import { findAccount, type Account } from './accounts'
import type { TelnetConnection } from './telnet-connection'
import { LIMITS } from './limits'
import type { RoomFolder } from './room-folder'

const MAX_ADDRESSES = 10_000

export interface LoginResult {
  name: string
  account: Account
}

/** Asks callers who they are, and makes guessing a password slow. */
export class Login {
  /** The times of wrong passwords, by address and account. */
  private readonly failures = new Map<string, number[]>()

  constructor(private readonly folder: RoomFolder) {}

  /** Returns undefined if the call has ended without a login. */
  async logIn(connection: TelnetConnection): Promise<LoginResult | undefined> {
    const timer = setTimeout(
      () => connection.hangUp('\nLogging in took too long. Call again.'),
      LIMITS.loginMs,
    )
    try {
      for (let tries = 0; tries < LIMITS.loginTries && connection.isOpen; tries++) {
        const login = await this.tryOnce(connection)
        if (typeof login !== 'string') return login
        connection.print(login)
      }
      connection.hangUp('Too many tries.')
      return undefined
    } finally {
      clearTimeout(timer)
    }
  }

  private failuresOf(source: string): number[] {
    return (this.failures.get(source) ?? []).filter((time) => performance.now() - time < LIMITS.failuresMs)
  }

  /** Returns the login, a message that says what was wrong, or undefined if the caller has gone. */
  private async tryOnce(connection: TelnetConnection): Promise<LoginResult | string | undefined> {
    const typed = await connection.ask('Name: ')
    if (typed === undefined) return undefined
    if (typeof typed !== 'string') return 'That is too long for a name.'
    const name = tidyHandle(typed)
    const problem =
      handleProblem(typed) ??
      (/^[/*\d]|[:,[\]]/.test(name)
        ? 'A name cannot start with a digit, / or *, nor have : , [ or ] in it.'
        : undefined)
    if (problem !== undefined) return problem
    const account = findAccount(await this.folder.accounts(), name)
    if (account && account.password === undefined) return { name, account }

    // An unknown name is asked for a password too, so that nobody can find out which names have accounts.
    const password = await connection.ask('Password: ', { isSecret: true })
    if (password === undefined) return undefined
    const { address } = connection
    // Failures are counted for each account separately, because a tunnel makes every caller come from one address.
    const source = `${address} ${account?.name ?? ''}`
    if (this.failuresOf(source).length >= LIMITS.failures)
      return 'There have been too many wrong passwords for that name. Wait ten minutes.'
    // The try counts as a failure until the password is found right, so that parallel guesses cannot pass the limit.
    if (this.failures.size >= MAX_ADDRESSES) this.failures.clear()
    this.failures.set(source, [...this.failuresOf(source), performance.now()])
    if (
      account?.password !== undefined &&
      typeof password === 'string' &&
      (await matchesPassword(account.password, password))
    ) {
      this.failures.get(source)?.pop()
      return { name, account }
    }
    this.folder.note(`A wrong login as ${account ? name : 'an unknown name'}, from ${address}`, 'master')
    return 'That name and password do not go together.'
  }
}
