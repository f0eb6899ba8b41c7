import type { Handlers } from '../../shared/common/ipc/contract'
import type { KeptDrafts } from '../../shared/common/ipc/drafts'
import { systemLocale } from '../shell/system-locale'
import type { HandlerDependencies } from './dependencies'

/** Keeps the state that must outlive the renderer, and hands it over whenever the renderer starts or is reloaded. */
export function rendererStateHandlers({ window, radio, settings, state, events }: HandlerDependencies) {
  const renderer = window.webContents
  const drafts: KeptDrafts = {}
  return {
    start() {
      renderer.setZoomFactor(settings.get('TextSize') / 100)
      const missed = events.connect((pending) => {
        if (!renderer.isDestroyed()) renderer.send('events', pending)
      })
      return {
        setup: radio.setup,
        layout: radio.layout,
        memory: state.value.memory,
        drafts,
        events: missed,
        locale: systemLocale(),
      }
    },
    keepDraft({ key, change }) {
      drafts[key] = { ...drafts[key], ...change }
    },
    discardUnsent: (id) => events.discardUnsent(id),
    saveUiState: (uiState) => state.update({ memory: uiState }),
    setLayout: (layout) => radio.setLayout(layout),
  } satisfies Partial<Handlers>
}
