import type { NetworkEvent } from './network'

export type Move = Extract<NetworkEvent, { type: 'joined' | 'left' | 'renamed' }>

export const isMove = (event: NetworkEvent): event is Move =>
  ['joined', 'left', 'renamed'].includes(event.type)

/** @param quote Sets a handle apart from the words around it. */
export function describeMove(move: Move, quote = (handle: string) => handle): string {
  const handle = quote(move.person.handle)
  return move.type === 'renamed' ? `${quote(move.formerHandle)} is now ${handle}` : `${handle} ${move.type}`
}
