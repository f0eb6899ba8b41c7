import type { ReactNode } from 'react'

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
