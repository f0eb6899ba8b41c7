import { ruleFor } from '../../shared/common/config/keywords'
import { Refusal } from '../../shared/common/model/errors'
import type { Handlers } from '../../shared/common/ipc/contract'
import { typedPath } from '../../shared/node/config/paths'
import { exportIdentity, importIdentity } from '../../shared/node/crypto/identity-transfer'
import { startFolder } from '../shell/command-line'
import type { EventFeed } from '../radio/event-feed'
import type { Radio } from '../radio/radio'
import { fullPath } from './files'

export const radioHandlers = (radio: Radio, feed: EventFeed) =>
  ({
    setLayout: (layout) => radio.setLayout(layout),
    scramble: ({ channel, password, remember }) => radio.scramble(channel, password, remember),
    unscramble: (channel) => radio.unscramble(channel),
    enableChannel: ({ channel, enabled }) => radio.enableChannel(channel, enabled),
    enableUser: ({ person, enabled }) => radio.enableUser(person, enabled),
    setHandle: (handle) => radio.change({ Handle: String(ruleFor('Handle').read(handle)) }),
    setDirectory(text) {
      if (text.trim() === '') throw new Refusal('Type the path of the folder, or browse for it.')
      return radio.change({ Directory: typedPath(text, startFolder(), process.env) })
    },
    async exportIdentity({ path, password }) {
      const target = await fullPath(radio, path)
      await exportIdentity(radio.config.profile, target, password, feed.notice)
      return target
    },
    async importIdentity({ path, password }) {
      await importIdentity(radio.config.profile, await fullPath(radio, path), password)
      await radio.connect()
    },
  }) satisfies Partial<Handlers>
