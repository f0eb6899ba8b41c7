import { showHelp } from '../../ui/help'
import { TOPIC_IDS } from './topics'

/** Each part of the screen names its topic in data-help. */
export function showHelpForFocus(): void {
  const named = document.activeElement?.closest<HTMLElement>('[data-help]')?.dataset.help
  showHelp(TOPIC_IDS.find((id) => id === named) ?? 'help.start')
}
