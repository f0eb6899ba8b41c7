import { twoDigits } from '../../../shared/common/model/channels'
import { api } from '../../state/api'
import { showNote } from '../../state/feedback'
import { logOf } from '../../state/logs'
import { setup } from '../../state/station'
import { ask } from '../../ui/dialog/Prompt'
import { displayTitleOf } from '../../state/channel-titles'

const REMEMBER = 'Remember it in this PC’s key store, if it has one'

function passwordAdvice(channel: number): string {
  const state = setup().scrambling[channel]
  if (state === 'locked') return 'If the earlier lines do not appear, the password was mistyped.'
  if (state === 'scrambled')
    return 'You send with this one from now on, and can still read the lines under your earlier ones.'
  if (logOf(channel).unreadableFrom.length > 0)
    return 'If the lines of the others do not appear, the password was mistyped.'
  return 'A long password is harder to guess.'
}

export function askForPassword(channel: number): void {
  const verb = setup().scrambling[channel] === 'locked' ? 'Unlock' : 'Scramble'
  ask({
    title: `${verb} channel ${displayTitleOf(channel)}`,
    topic: 'help.scrambling',
    explanation: `Only those who give exactly the same password can read each other. ${passwordAdvice(channel)}`,
    label: 'Password',
    isSecret: true,
    option: REMEMBER,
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

export function askForEarlierPassword(channel: number): void {
  ask({
    title: `Earlier password of channel ${displayTitleOf(channel)}`,
    topic: 'help.scrambling',
    explanation:
      'It is used only to read the lines that were sent with it. You go on sending with the password that you have now.',
    label: 'Earlier password',
    isSecret: true,
    option: REMEMBER,
    verb: 'Add',
    async submit(password, remember) {
      const isRemembered = await api.addEarlierPassword({ channel, password, remember })
      showNote(
        `Channel ${twoDigits(channel)} is read with that password too${isRemembered ? '' : ', until CB Radio is closed'}. If no more lines appear, it was not the right one.`,
      )
    },
  })
}

export async function stopScrambling(channel: number): Promise<void> {
  await api.unscramble(channel)
  showNote(`Channel ${twoDigits(channel)} is not scrambled now.`)
}
