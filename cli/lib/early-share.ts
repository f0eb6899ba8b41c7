import { setImmediate as nextTurn } from 'node:timers/promises'
import { openShare } from '../../shared/node/config/installation'
import type { OpenShare } from '../../shared/node/share/share'

interface EarlyShare {
  /** Hands the share over to its station. */
  open: OpenShare
  /** For when no station could be opened. */
  close: () => Promise<void>
}

/** Opens a share before there is a station for it, and resolves when its helper process has been told to start. */
export async function openShareEarly(directory: string): Promise<EarlyShare> {
  let onChange: Parameters<OpenShare>[1] | undefined
  const share = openShare(directory, (name) => onChange?.(name))
  // The first call starts the helper process. This one touches no file.
  share.scan([]).catch(() => undefined)
  await nextTurn()
  return {
    open(_directory, listener) {
      onChange = listener
      return share
    },
    close: () => share.close(),
  }
}
