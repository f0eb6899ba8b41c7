// What someone is called on a channel that has rules for names.
import { randomInt } from 'node:crypto'
import { Refusal } from '../../../common/model/errors'
import { comparableHandle, handleProblem, tidyHandle } from '../../../common/model/handles'
import type { Person } from '../../../common/model/person'
import type { ChannelRules } from '../../config/tables/channel-tables'

const isSame = (one: string, other: string): boolean => comparableHandle(one) === comparableHandle(other)

/** The name that the channel gives us, by `mapname` or else by `randname`. Undefined means that we keep our handle. */
export function givenName(
  { nameMap, randomNames }: ChannelRules,
  me: Person,
  taken: readonly string[],
): string | undefined {
  const mapped = nameMap.find(([real]) => isSame(real, me.handle) || real === me.sender)
  if (mapped || randomNames.length === 0) return mapped?.[1]
  const free = randomNames.filter((name) => !taken.some((other) => isSame(name, other)))
  const choices = free.length > 0 ? free : randomNames
  return choices[randomInt(choices.length)]
}

/**
 * Checks a name that the user has typed, and throws a `Refusal` if it is not allowed. They may always use their own
 * handle, even if someone else has it too.
 */
export function chosenName(
  { options }: ChannelRules,
  me: Person,
  taken: readonly string[],
  typed: string,
): string {
  const problem = handleProblem(typed)
  if (problem !== undefined) throw new Refusal(problem)
  const name = tidyHandle(typed)
  if (options.uniquename.on && !isSame(name, me.handle) && taken.some((other) => isSame(name, other)))
    throw new Refusal(`Someone here is called ${name} already. Choose another name.`)
  return name
}
