import type { NetworkEvent } from './network'

export type PresenceChange = Extract<NetworkEvent, { type: 'joined' | 'left' | 'renamed' }>

export const isPresenceChange = (event: NetworkEvent): event is PresenceChange =>
  ['joined', 'left', 'renamed'].includes(event.type)

/** @param quote Sets a handle apart from the words around it. */
export function describePresenceChange(move: PresenceChange, quote = (handle: string) => handle): string {
  const handle = quote(move.person.handle)
  return move.type === 'renamed' ? `${quote(move.formerHandle)} is now ${handle}` : `${handle} ${move.type}`
}
