import { Refusal } from '../../common/model/errors'
import type { Network } from '../../common/network/network'

export const PAGING = 'is paging you.'

/** Leaves a private line for someone who has been paged. Tells whether it could: a network name need not be a handle. */
export async function leaveCallOut(network: Network, name: string): Promise<boolean> {
  try {
    const speech = { kind: 'action', text: PAGING, beep: true, color: false } as const
    await network.say(await network.privateChannelWith(name.trim()), speech)
    return true
  } catch (error) {
    if (error instanceof Refusal) return false
    throw error
  }
}
