import type { CSSProperties } from 'react'
import { comparableHandle, shortFingerprint } from '../../shared/common/handles'
import type { Person } from '../../shared/common/line'
import { useRadio } from './store'

const HUES = 10

/** A person's name, in a color that goes with their key. Two keys with one handle each show the key's start. */
export function Handle({ handle, sender }: Person) {
  const isShared = useRadio(({ sharedHandles }) => sharedHandles.has(comparableHandle(handle)))
  return (
    <span
      className="handle"
      style={{ '--hue': parseInt(sender.slice(0, 4), 16) % HUES } as CSSProperties}
      title={`${handle}\nKey ${sender}`}
    >
      <bdi>{handle}</bdi>
      {isShared && <small> {shortFingerprint(sender)}</small>}
    </span>
  )
}
