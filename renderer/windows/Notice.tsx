import type { ReactNode } from 'react'
import { attempt } from './notify'

/** A strip between the log and the transmit line. */
export function Notice({
  text,
  isUrgent,
  children,
}: {
  text: string
  isUrgent?: true
  children?: ReactNode
}) {
  return (
    <div className="strip" data-urgent={isUrgent}>
      <p>{text}</p>
      {children}
    </div>
  )
}

export const Choice = ({ label, run }: { label: string; run: () => unknown }) => (
  <button className="link" onClick={() => attempt(run)}>
    {label}
  </button>
)
