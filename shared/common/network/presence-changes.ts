import type { NetworkEvent } from './network'

type PresenceChange = Extract<NetworkEvent, { type: 'joined' | 'left' | 'renamed' }>

export const isPresenceChange = (event: NetworkEvent): event is PresenceChange =>
  ['joined', 'left', 'renamed'].includes(event.type)

/** @param quote Wraps each handle, to set it apart from the words around it. */
export function describePresenceChange(change: PresenceChange, quote = (handle: string) => handle): string {
  const handle = quote(change.person.handle)
  return change.type === 'renamed'
    ? `${quote(change.formerHandle)} is now ${handle}`
    : `${handle} ${change.type}`
}
