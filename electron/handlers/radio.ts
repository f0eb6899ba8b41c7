import { nativeTheme } from 'electron'
import { ruleFor } from '../../shared/common/config/keywords'
import type { Theme } from '../../shared/common/config/settings'
import { Refusal } from '../../shared/common/errors'
import type { Handlers } from '../../shared/common/ipc'
import { typedPath } from '../../shared/node/config/paths'
import type { Radio } from '../radio'

/** For the title bar and the system's own dialogs. */
export function applyTheme(theme: Theme): void {
  nativeTheme.themeSource = theme === 'System' ? 'system' : theme === 'Light' ? 'light' : 'dark'
}

export const radioHandlers = (radio: Radio) =>
  ({
    async say({ channel, ...speech }) {
      await radio.station.say(channel, speech)
    },
    history: ({ channel, before }) => radio.history(channel, before),
    setLayout: (layout) => radio.setLayout(layout),
    scramble: ({ channel, password, remember }) => radio.scramble(channel, password, remember),
    unscramble: (channel) => radio.unscramble(channel),
    enableChannel: ({ channel, enabled }) => radio.enableChannel(channel, enabled),
    enableUser: ({ person, enabled }) => radio.enableUser(person, enabled),
    setHandle: (handle) => radio.change({ Handle: String(ruleFor('Handle').read(handle)) }),
    setDirectory(text) {
      if (text.trim() === '') throw new Refusal('Type the path of the folder, or browse for it.')
      return radio.change({ Directory: typedPath(text, process.cwd(), process.env) })
    },
    async setTheme(theme) {
      await radio.change({ Theme: theme })
      applyTheme(theme)
    },
    setWrap: (wrap) => radio.change({ Wrap: wrap }),
  }) satisfies Partial<Handlers>
