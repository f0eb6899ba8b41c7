import type { CSSProperties } from 'react'
import { comparableHandle, shortFingerprint } from '../../../shared/common/model/handles'
import type { Person } from '../../../shared/common/model/person'
import { useStation } from '../../state/station'

/** Hues that are easy to tell apart on both light and dark backgrounds. */
const HUES = [22, 55, 105, 148, 195, 250, 285, 320, 355]

/**
 * Shows a handle in a color derived from the person's key. If two keys have used the handle, the start of the key is
 * added.
 */
export function Handle({ handle, sender, via }: Person) {
  const isShared = useStation(({ keysByHandle }) =>
    keysByHandle.get(comparableHandle(handle))?.some((other) => other !== sender),
  )
  return (
    <span
      className="handle"
      style={{ '--hue': HUES[parseInt(sender.slice(0, 4), 16) % HUES.length] } as CSSProperties}
      title={via ? `${handle}\nRelayed by ${via.handle}, key ${via.sender}` : `${handle}\nKey ${sender}`}
    >
      <bdi>{handle}</bdi>
      {via ? <small> via {via.handle}</small> : isShared && <small> {shortFingerprint(sender)}</small>}
    </span>
  )
}
