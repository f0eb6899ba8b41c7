// Reads the file mcm-accts, which says who may log in and who may lead.
import type { Problem } from '../../../shared/common/config/parse'
import { Refusal } from '../../../shared/common/model/errors'
import { comparableHandle } from '../../../shared/common/model/handles'
import { parseEachLine } from '../../../shared/common/rules/tables'
import { matchesWildcards } from '../../../shared/common/text/wildcards'
import { isHashed, isWellHashed } from '../../../shared/node/crypto/password'

export interface Account {
  /** A name, or a pattern with * and ? in it. */
  name: string
  mayLead: boolean
  /** Plain or hashed. Absent if the account needs no password. */
  password?: string
  mail: string
  extra: string
}

const unlessStar = (field: string): string => (field.trim() === '*' ? '' : field.trim())

export function parseAccounts(text: string): { accounts: Account[]; problems: Problem[] } {
  const accounts: Account[] = []
  const problems = parseEachLine(text, (line) => {
    // No message below quotes the line, since it has a password in it.
    const fields = line.split(':')
    const [user = '', password = '', mail = ''] = fields.map((field) => field.trim())
    const extra = fields.slice(3)
    const name = user.replace(/^\/\s*/, '')
    if (extra.length === 0)
      throw new Refusal(
        'A line needs four fields, user:password:email:extra, with a * in any that is not used.',
      )
    if (name === '' || password === '')
      throw new Refusal(
        `The ${name === '' ? 'user' : 'password'} is empty. Write a * for ${name === '' ? 'any user' : 'no password'}.`,
      )
    if (isHashed(password) && !isWellHashed(password))
      throw new Refusal('The hashed password is incomplete. Make it again with "cb door --hash".')
    if (
      accounts.some((earlier) => earlier.name === '*' || (!/[*?]/.test(name) && findAccount([earlier], name)))
    )
      throw new Refusal(
        'This line is never reached, since an earlier line matches the same name. Move it above that line.',
      )
    accounts.push({
      name,
      mayLead: user.startsWith('/'),
      password: password === '*' ? undefined : password,
      mail: unlessStar(mail),
      extra: unlessStar(extra.join(':')),
    })
  })
  return { accounts, problems }
}

/** Names that look alike count as the same name, so that logging in as "B ob" also needs Bob's password. */
export const findAccount = (accounts: readonly Account[], name: string): Account | undefined =>
  accounts.find((account) => matchesWildcards(comparableHandle(account.name), comparableHandle(name)))
