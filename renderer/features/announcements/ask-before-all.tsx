import type { Channel } from '../../../shared/common/model/channels'
import { Refusal } from '../../../shared/common/model/errors'
import { MAX_ALERTED_UNASKED } from '../../../shared/common/model/limits'
import { formatNumber } from '../../../shared/common/text/text'
import { api } from '../../state/api'
import { displayTitleOf } from '../../state/channel-titles'
import { wouldAlertAll } from '../../state/mentions'
import { refreshContacts } from '../../state/people'
import { knownReadersOf } from '../../state/readers'
import { useStation } from '../../state/station'
import { confirm } from '../../ui/dialog/Confirm'
import { useDialog } from '../../ui/dialog/store'

/** A share that has just died takes longer than this to say so. The people who are known already are counted then. */
const MAX_WAIT_FOR_CARDS_MS = 1500

function ask(channel: Channel, count: number): Promise<boolean> {
  return new Promise((resolve) => {
    confirm({
      title: `Alert ${formatNumber(count)} people?`,
      topic: 'help.announcements',
      content: (
        <p>
          Your line has @all in it, which alerts everyone who reads <bdi>{displayTitleOf(channel)}</bdi>.
          Those who are off the air get it when they are back.
        </p>
      ),
      verb: 'Alert everyone',
      run: () => resolve(true),
    })
    // The dialog also closes just before `run` is called, which then comes first.
    const stop = useDialog.subscribe(() => {
      stop()
      queueMicrotask(() => resolve(false))
    })
  })
}

const hasCards = (): boolean => useStation.getState().contacts.length > 0

/** Whether @all is known to alert so few people that there is nothing to ask. */
export const hasFewReaders = (channel: Channel): boolean =>
  hasCards() && knownReadersOf(channel).length <= MAX_ALERTED_UNASKED

/** Asks the user if @all would alert many people. */
export async function mayAlertAll(channel: Channel): Promise<boolean> {
  if (!hasCards() && useStation.getState().connection.state !== 'offline')
    await Promise.race([refreshContacts(), new Promise((done) => setTimeout(done, MAX_WAIT_FOR_CARDS_MS))])
  const count = knownReadersOf(channel).length
  return count <= MAX_ALERTED_UNASKED || ask(channel, count)
}

/** Says a line that was typed after a command, such as /me. Throws a `Refusal` if the user thinks better of its @all. */
export async function sayTyped(speech: Parameters<typeof api.say>[0]): Promise<void> {
  const toAll = !speech.aside && wouldAlertAll(speech.text)
  if (toAll && !(await mayAlertAll(speech.channel))) throw new Refusal('Nothing was sent.')
  await api.say({ ...speech, toAll })
}
