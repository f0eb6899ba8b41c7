import { useStation } from '../../state/station'

/** Says why a file cannot be had yet. Without a `problem`, it is still on its way. */
export function NotWholeTag({ problem }: { problem?: string }) {
  const isOffline = useStation(({ connection }) => connection.state === 'offline')
  return (
    <span
      className="tag warning"
      title={problem ?? 'Not all of this file has reached the shared folder yet.'}
    >
      {problem === undefined ? 'pending' : isOffline ? 'needs the shared folder' : 'cannot be read'}
    </span>
  )
}
