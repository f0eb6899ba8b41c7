import { showAbout } from '../../../features/help/About'
import { showDoctor } from '../../../features/help/Doctor'
import { TOPIC_IDS } from '../../../features/help/topics'
import { whyNoHelp } from '../../../state/station'
import { showHelp, type TopicId } from '../../../ui/help'
import type { Action, ActionsIn } from './action'

const topicActions = Object.fromEntries(
  TOPIC_IDS.map((id): [TopicId, Action] => [id, { unavailable: whyNoHelp, run: () => showHelp(id) }]),
) as Record<TopicId, Action>

export const HELP_ACTIONS: ActionsIn<'help'> = {
  ...topicActions,
  'help.doctor': { run: showDoctor },
  'help.about': { run: showAbout },
}
