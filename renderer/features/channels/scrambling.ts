import { channelTitle, twoDigits } from '../../../shared/common/model/channels'
import { api } from '../../state/api'
import { showNote } from '../../state/feedback'
import { setup } from '../../state/station'
import { ask } from '../../ui/dialog/Prompt'

export function askForPassword(channel: number): void {
  const isLocked = setup().scrambling[channel] === 'locked'
  const verb = isLocked ? 'Unlock' : 'Scramble'
  const advice = isLocked
    ? 'If the earlier lines do not appear, the password was mistyped.'
    : 'A long password is harder to guess.'
  ask({
    title: `${verb} channel ${channelTitle(channel, setup().channelNames[channel])}`,
    topic: 'help.scrambling',
    explanation: `Only those who give exactly the same password can read each other. ${advice}`,
    label: 'Password',
    isSecret: true,
    option: 'Remember it in this PC’s key store, if it has one',
    verb,
    async submit(password, remember) {
      const isRemembered = await api.scramble({ channel, password, remember })
      const why = remember ? 'This PC has no key store, so you' : 'You'
      showNote(
        `Channel ${twoDigits(channel)} is scrambled.${isRemembered ? '' : ` ${why} will be asked for the password after a restart.`}`,
      )
    },
  })
}

export async function stopScrambling(channel: number): Promise<void> {
  await api.unscramble(channel)
  showNote(`Channel ${twoDigits(channel)} is in the clear.`)
}
