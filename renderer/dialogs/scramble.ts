import { channelTitle, twoDigits } from '../../shared/common/channels'
import { api } from '../api'
import { setup } from '../radio/store'
import { notify } from '../windows/notify'
import { ask } from './Prompt'

export function askForPassword(channel: number): void {
  const isLocked = setup().scrambling[channel] === 'locked'
  const verb = isLocked ? 'Unlock' : 'Scramble'
  ask({
    title: `${verb} channel ${channelTitle(channel, setup().channelNames[channel])}`,
    topic: 'help.scrambling',
    explanation:
      'Only those who give exactly the same password can read each other. A long one is harder to guess.',
    label: 'Password',
    isSecret: true,
    option: 'Remember it in this PC’s key store',
    verb,
    async submit(password, remember) {
      const isRemembered = await api.scramble({ channel, password, remember })
      const why = remember ? 'This PC has no key store to remember the password, so you' : 'You'
      notify(
        `Channel ${twoDigits(channel)} is scrambled.${isRemembered ? '' : ` ${why} will be asked for it after a restart.`}`,
      )
    },
  })
}

export async function unscramble(channel: number): Promise<void> {
  await api.unscramble(channel)
  notify(`Channel ${twoDigits(channel)} is in the clear.`)
}
