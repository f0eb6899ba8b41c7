import { CHANNELS } from '../../../../shared/common/model/channels'
import type { ActionId } from '../../../../shared/common/commands/table'
import { spellValue } from '../../../../shared/common/config/edit'
import { TEXT_SIZES, THEMES } from '../../../../shared/common/config/settings'
import { killWindow, nextWindow, splitWindow, type Split } from '../../../../shared/common/model/layout'
import { handOverDrafts } from '../../../features/composer/file-transmission'
import { showGoTo } from '../../../features/search/go-to'
import { hasSpaceToSplit } from '../../../features/windows/sizes'
import { api } from '../../../state/api'
import { changeLayout, currentChannel, thisWindow, tune, useLayout } from '../../../state/layout'
import { forgetPan } from '../../../state/sideways-scroll'
import { isEnabled, preferences } from '../../../state/station'
import type { Action, ActionsIn } from './action'
import { panelModeOf, togglePanel, type SidePanel } from '../../../state/side-panels'

const ifOnlyWindow = () =>
  useLayout.getState().root.kind === 'window' ? 'There is only one window.' : undefined

const split = (direction: Split['direction'], tooSmall: string): Action => ({
  unavailable: () =>
    hasSpaceToSplit(direction) ? undefined : `This window is too ${tooSmall} to split. Make it larger first.`,
  run: () => changeLayout((layout) => splitWindow(layout, direction)),
})

const panelAction = (panel: SidePanel): Action => ({
  checked: () => panelModeOf(panel) !== 'folded',
  run: () => togglePanel(panel),
})

/** The text size that is being saved. A held key repeats faster than a save, so the next step starts from here. */
let wantedSize: number | undefined

async function zoom(steps: number): Promise<void> {
  const { least, most, step } = TEXT_SIZES
  const size = (wantedSize = Math.max(
    least,
    Math.min(most, (wantedSize ?? preferences().TextSize) + steps * step),
  ))
  await api.setPreferences({ TextSize: String(size) }).finally(() => {
    if (wantedSize === size) wantedSize = undefined
  })
}

export const windowActions = (run: (id: ActionId) => void): ActionsIn<'window'> => ({
  'window.go': { run: () => showGoTo(run) },
  'window.channel': {
    run() {
      const enabled = CHANNELS.filter(isEnabled)
      const next = enabled.find((channel) => channel > Number(currentChannel())) ?? enabled[0]
      if (next !== undefined) tune(next)
    },
  },
  'window.next': { unavailable: ifOnlyWindow, run: () => changeLayout(nextWindow) },
  'window.kill': {
    unavailable: ifOnlyWindow,
    run() {
      const { id } = thisWindow()
      changeLayout(killWindow)
      handOverDrafts(id, thisWindow().id)
      forgetPan(id)
    },
  },
  'window.split': split('vertical', 'short'),
  'window.beside': split('horizontal', 'narrow'),
  'window.channels': panelAction('channels'),
  'window.people': panelAction('people'),
  'window.wrap': {
    checked: () => preferences().Wrap,
    run: () => api.setPreferences({ Wrap: spellValue(!preferences().Wrap) }),
  },
  'window.theme': {
    choices: () =>
      THEMES.map((theme) => {
        const checked = theme === preferences().Theme
        return {
          label: theme,
          hotAt: 0,
          checked,
          isLikely: checked,
          run: () => api.setPreferences({ Theme: theme }),
        }
      }),
  },
  'window.zoom.in': { run: () => zoom(1) },
  'window.zoom.out': { run: () => zoom(-1) },
  'window.zoom.reset': { run: () => api.setPreferences({ TextSize: '100' }) },
})
