import type { ReactNode } from 'react'

/** A strip with a short message, and perhaps some buttons. */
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
