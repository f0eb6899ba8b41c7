import { definitionOf } from '../../shared/common/config/keywords'
import { Refusal } from '../../shared/common/model/errors'
import type { Handlers } from '../../shared/common/ipc/contract'
import { examineFolder, prepareFolder } from '../../shared/node/admin/folder-choice'
import { reachOf } from '../../shared/node/admin/folder-reach'
import { openShare } from '../../shared/node/config/installation'
import { typedPath, unquote } from '../../shared/node/config/paths'
import { exportIdentity, importIdentity } from '../../shared/node/crypto/identity-transfer'
import { startFolder } from '../shell/command-line'
import type { HandlerDependencies } from './dependencies'
import { fullPath } from './typed-paths'

function folderFrom(text: string): string {
  if (unquote(text) === '') throw new Refusal('Type the path of the folder, or browse for it.')
  return typedPath(text, startFolder(), process.env)
}

/** The choices that change how the station runs: passwords, what is disabled, the handle, the folder and the key. */
export const settingHandlers = ({ radio, settings, events }: HandlerDependencies) =>
  ({
    scramble: ({ channel, password, remember }) => radio.scramble(channel, password, remember),
    addEarlierPassword: ({ channel, password, remember }) =>
      radio.addEarlierPassword(channel, password, remember),
    unscramble: (channel) => radio.unscramble(channel),
    enableChannel: ({ channel, enabled }) => radio.enableChannel(channel, enabled),
    enableUser: ({ person, enabled }) => radio.enableUser(person, enabled),
    setHandle: (handle) => radio.changeSettings({ Handle: String(definitionOf('Handle').read(handle)) }),
    examineFolder: (text) => examineFolder(openShare, folderFrom(text)),
    prepareFolder: (text) => prepareFolder(openShare, folderFrom(text)),
    reachOfShare: () => reachOf(settings.get('Directory')),
    setDirectory: (text) => radio.changeSettings({ Directory: folderFrom(text) }),
    async exportIdentity({ path, password }) {
      const target = await fullPath(settings, path)
      await exportIdentity(settings.config.profile, target, password, events.notice)
      return target
    },
    async importIdentity({ path, password }) {
      await importIdentity(settings.config.profile, await fullPath(settings, path), password)
      await radio.restartStation()
    },
  }) satisfies Partial<Handlers>
