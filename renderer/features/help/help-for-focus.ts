import { showHelp } from '../../ui/help'
import { TOPIC_IDS } from './topics'

/** Opens the topic that the focused element, or its nearest ancestor, names in `data-help`. */
export function showHelpForFocus(): void {
  const named = document.activeElement?.closest<HTMLElement>('[data-help]')?.dataset.help
  showHelp(TOPIC_IDS.find((id) => id === named) ?? 'help.start')
}
