import type { CSSProperties } from 'react'
import { comparableHandle, shortFingerprint } from '../../../shared/common/model/handles'
import type { Person } from '../../../shared/common/model/line'
import { useStation } from '../../state/station'

/** Angles on the color wheel that stay apart on both light and dark. */
const HUES = [22, 55, 105, 148, 195, 250, 285, 320, 355]

/** A person's name, in a color that goes with their key. Two keys with one handle each show the key's start. */
export function Handle({ handle, sender, via }: Person) {
  const isShared = useStation(({ keysByHandle: owners }) =>
    owners.get(comparableHandle(handle))?.some((other) => other !== sender),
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
