import { create } from 'zustand'
import { setup } from '../radio/store'
import { TOPIC_IDS, type TopicId } from './topics'

/** Help is apart from the other dialogs, since it opens on top of them. */
export const useHelp = create<{ topic?: TopicId }>(() => ({}))

export const showHelp = (topic: TopicId | undefined): void => useHelp.setState({ topic })

export const whyNoHelp = (): string | undefined =>
  setup().help ? undefined : 'Help is off, because CB Radio was started with -o.'

/** Each part of the screen names its topic in data-help. */
export function showHelpForFocus(): void {
  const named = document.activeElement?.closest<HTMLElement>('[data-help]')?.dataset.help
  showHelp(TOPIC_IDS.find((id) => id === named) ?? 'help.start')
}
