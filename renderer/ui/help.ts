import { create } from 'zustand'
import type { ActionIdIn } from '../../shared/common/commands/table'

/**
 * Names a topic of the help. An element gives it in `data-help`, and F1 opens that topic while the element has the
 * focus.
 */
export type TopicId = Exclude<ActionIdIn<'help'>, 'help.about' | 'help.doctor'>

/** The help topic that is open. Help does not use the dialog store, because it opens on top of other dialogs. */
export const useHelp = create<{ topic?: TopicId }>(() => ({}))

export const showHelp = (topic: TopicId | undefined): void => useHelp.setState({ topic })
