import { DEFAULT_SOURCE, type Settings } from '../../shared/common/config/settings'
import type { WelcomeQuestions } from '../../shared/common/ipc/setup'
import { isLocked } from '../../shared/node/config/locks'
import type { DesktopState } from './desktop-state'

/** Gives undefined if there is nothing to ask. Whoever sets a handle and a folder, as scripts do, is asked nothing. */
export function questionsFor(settings: Settings): WelcomeQuestions | undefined {
  const isSet = (keyword: 'Directory' | 'Handle') => settings[keyword].source !== DEFAULT_SOURCE
  if (isSet('Handle') && isSet('Directory')) return undefined
  const asksName = settings.Name.value === '' && !isLocked(settings, 'Name')
  const asksFolder = !isSet('Directory') && !isLocked(settings, 'Directory')
  const setsHandle = !isSet('Handle') && !isLocked(settings, 'Handle')
  return asksName || asksFolder ? { asksName, asksFolder, setsHandle } : undefined
}

/** What to ask a new user now. A first start that has nothing to ask uses up the welcome too. */
export function takeWelcome(state: DesktopState, settings: Settings): WelcomeQuestions | undefined {
  if (!state.value.isNew) return undefined
  const questions = questionsFor(settings)
  if (!questions) endWelcome(state)
  return questions
}

export const endWelcome = (state: DesktopState): void => state.update({ isNew: undefined })
