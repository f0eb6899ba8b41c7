import { shell } from 'electron'
import type { Handlers } from '../../shared/common/ipc/contract'
import { Refusal } from '../../shared/common/model/errors'
import { openShare } from '../../shared/node/config/installation'
import { PathFinder } from '../../shared/node/share/path-finder'
import type { HandlerDependencies } from './dependencies'

/** Paths that colleagues have written in their messages. */
export function pathHandlers({ settings }: HandlerDependencies) {
  const finder = new PathFinder(openShare)
  return {
    async showPath({ path, confirmedServer }) {
      if (process.platform !== 'win32')
        throw new Refusal(
          'Only Windows can follow a path like this. Copy it, and look for it in your file manager.',
        )
      const finding = await finder.find(path, settings.get('Directory'), confirmedServer)
      if (!('found' in finding)) return finding
      const { found } = finding
      // `openPath` runs a program, and what was a folder a moment ago may be one by now. Only a root cannot be.
      if (!found.isRoot) shell.showItemInFolder(found.path)
      else if ((await shell.openPath(found.path)) !== '')
        throw new Refusal('The file manager could not show it.')
      return {}
    },
  } satisfies Partial<Handlers>
}
