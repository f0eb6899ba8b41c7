import { isRefusal, Refusal } from '../../common/model/errors'
import { CALL_OUT_TEXT } from '../../common/model/paging'
import type { Network } from '../../common/network/network'

/** Sends a call-out, which is a private line with a beep, to the person with this handle or fingerprint. */
export async function sendCallOut(network: Network, name: string): Promise<void> {
  const speech = { kind: 'action', text: CALL_OUT_TEXT, beep: true, color: false } as const
  await network.say(await network.privateChannelWith(name.trim()), speech)
}

/**
 * Leaves a call-out for someone who has been paged with the command in Page=. Gives false if the line is
 * refused, as when the name that the person has on the network is nobody's handle.
 * @param warn Is told if the name is, or may be, the handle of more than one person.
 */
export async function leaveCallOut(
  network: Network,
  name: string,
  warn: (text: string) => void,
): Promise<boolean> {
  try {
    await sendCallOut(network, name)
    return true
  } catch (error) {
    if (isRefusal(error, 'unsure-who')) warn(`No private line was left for them. ${error.message}`)
    if (error instanceof Refusal) return false
    throw error
  }
}
