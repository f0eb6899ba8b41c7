import { comparableHandle } from '../../shared/common/handles'
import type { Member } from '../../shared/common/network'
import { isolate } from '../../shared/common/text'
import { useMemory } from '../radio/memory'
import { isDisabledUser } from '../radio/store'
import { notify } from '../windows/notify'

export const isOnAir = (name: string, members: readonly Member[]): boolean =>
  members.some(({ handle }) => comparableHandle(handle) === comparableHandle(name))

/** For those named with /notify. */
export function tellOfComings(before: readonly Member[], after: readonly Member[]): void {
  const heard = before.filter(({ sender }) => !isDisabledUser(sender))
  for (const name of useMemory.getState().notify) {
    const isHere = isOnAir(name, after)
    if (isHere !== isOnAir(name, heard)) notify(`${isolate(name)} is ${isHere ? 'on' : 'off'} the air.`)
  }
}
