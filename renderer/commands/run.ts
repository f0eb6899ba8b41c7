import { CHANNELS, channelTitle } from '../../shared/common/channels'
import type { ActionId } from '../../shared/common/commands/table'
import { THEMES } from '../../shared/common/config/settings'
import { api } from '../api'
import { showAbout } from '../dialogs/About'
import { askForFolder, askForHandle } from '../dialogs/settings'
import { toggleMenus } from '../menus/store'
import { useRadio } from '../radio/store'
import { notify, report } from '../windows/notify'
import { currentChannel, tune } from '../windows/store'
import type { Action } from './action'

const setup = () => useRadio.getState().setup

/** The type makes sure that every command in the table does something. */
export const ACTIONS: Record<ActionId, Action> = {
  'channel.tune': {
    choices: () =>
      CHANNELS.map((channel) => ({
        label: channelTitle(channel, setup().channelNames[channel]),
        checked: channel === currentChannel(),
        run: () => tune(channel),
      })),
  },
  'file.folder': { run: askForFolder },
  'file.quit': { run: () => api.quit() },
  'help.about': { run: showAbout },
  'users.handle': { run: askForHandle },
  'window.theme': {
    choices: () =>
      THEMES.map((theme) => ({
        label: theme,
        checked: theme === setup().theme,
        run: () => api.setTheme(theme),
      })),
  },
  'window.zoom.in': { run: () => api.zoom('in') },
  'window.zoom.out': { run: () => api.zoom('out') },
  'window.zoom.reset': { run: () => api.zoom('reset') },
  'key.menu': { run: toggleMenus },
}

/** Runs it at once, and shows in the conversation how it failed, whether now or later. */
export function attempt(run: () => unknown): void {
  report(new Promise((resolve) => resolve(run())))
}

export function runCommand(id: ActionId): void {
  const action = ACTIONS[id]
  const reason = action.unavailable?.()
  if (reason !== undefined) notify(reason, 'warning')
  else if ('run' in action) attempt(action.run)
}
