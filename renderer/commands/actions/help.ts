import { showAbout } from '../../dialogs/About'
import { showDoctor } from '../../dialogs/Doctor'
import { showHelp, whyNoHelp } from '../../help/store'
import { TOPIC_IDS, type TopicId } from '../../help/topics'
import type { Action, ActionsIn } from '../action'

const topicActions = Object.fromEntries(
  TOPIC_IDS.map((id): [TopicId, Action] => [id, { unavailable: whyNoHelp, run: () => showHelp(id) }]),
) as Record<TopicId, Action>

export const HELP_ACTIONS: ActionsIn<'help'> = {
  ...topicActions,
  'help.doctor': { run: showDoctor },
  'help.about': { run: showAbout },
}
