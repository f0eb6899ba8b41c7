import type { Handlers } from '../../shared/common/ipc/contract'
import { endWelcome, questionsFor, takeWelcome } from '../radio/welcome'
import { systemLocale } from '../shell/system-locale'
import type { HandlerDependencies } from './dependencies'

/** Keeps the state that must outlive the renderer, and hands it over whenever the renderer starts or is reloaded. */
export function rendererStateHandlers(dependencies: HandlerDependencies) {
  const { window, radio, settings, state, events, drafts } = dependencies
  const renderer = window.webContents
  return {
    start() {
      renderer.setZoomFactor(settings.get('TextSize') / 100)
      radio.keyPinning?.accept(state.value.memory.confirmed)
      const missed = events.connect((pending) => {
        if (!renderer.isDestroyed()) renderer.send('events', pending)
      })
      return {
        setup: radio.setup,
        layout: radio.layout,
        memory: state.value.memory,
        welcome: takeWelcome(state, settings.config.settings),
        events: missed,
        locale: systemLocale(),
      }
    },
    endWelcome: () => endWelcome(state),
    welcomeQuestions: () => questionsFor(settings.config.settings),
    keptDrafts: () => drafts.all(),
    keepDraft: ({ change, isUrgent, ...address }) => drafts.keep(address, change, isUrgent),
    forgetDraft: (address) => drafts.forget(address),
    discardUnsent: (id) => events.discardUnsent(id),
    saveUiState(uiState) {
      state.update({ memory: uiState })
      radio.keyPinning?.accept(uiState.confirmed)
    },
    setLayout: (layout) => radio.setLayout(layout),
  } satisfies Partial<Handlers>
}
