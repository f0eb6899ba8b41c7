// What someone is called on a channel that has rules for names.
import { randomInt } from 'node:crypto'
import { Refusal } from '../../../common/model/errors'
import { comparableHandle, handleProblem, tidyHandle } from '../../../common/model/handles'
import type { Person } from '../../../common/model/line'
import type { ChannelRules } from '../../config/tables/channel-tables'

const isSame = (one: string, other: string): boolean => comparableHandle(one) === comparableHandle(other)

/** By mapname, else by randname. Undefined leaves the handle. */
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

/** Throws a `Refusal` for a name that cannot be had. One's own handle always can. */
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
    throw new Refusal(`Someone here is called ${name} already.`)
  return name
}
