// What the user has right-clicked, or has clicked to see a person's card.
import type { MouseEvent } from 'react'
import { create } from 'zustand'
import type { DesktopEvent } from '../../shared/common/ipc/contract'
import type { AmendedLine } from '../../shared/common/model/amendments'
import {
  isGroup,
  isPrivate,
  type Channel,
  type GroupChannel,
  type PrivateChannel,
} from '../../shared/common/model/channels'
import { personOf, type Person } from '../../shared/common/model/person'
import { isMe } from './station'

export interface Targets {
  line: { line: AmendedLine; url?: string; picture?: HTMLImageElement; isOnPicture?: true; selection: string }
  unsent: { text: string }
  person: { person: Person }
  me: { person: Person }
  channel: { channel: number }
  chat: { channel: PrivateChannel }
  group: { channel: GroupChannel }
  text: Omit<Extract<DesktopEvent, { type: 'editMenu' }>, 'type' | 'x' | 'y'>
}

export type Target = { [Type in keyof Targets]: Targets[Type] & { type: Type } }[keyof Targets]

export interface Point {
  x: number
  y: number
}

export const useContextMenu = create<{ menu?: { target: Target; at: Point } }>(() => ({}))

export const usePersonCard = create<{ card?: { person: Person; beside: DOMRect } }>(() => ({}))

export const personTarget = (person: Person): Target => ({
  type: isMe(person.sender) ? 'me' : 'person',
  person: personOf(person),
})

export const channelTarget = (channel: Channel): Target =>
  isGroup(channel)
    ? { type: 'group', channel }
    : isPrivate(channel)
      ? { type: 'chat', channel }
      : { type: 'channel', channel }

export const showContextMenu = (target: Target, at: Point): void =>
  useContextMenu.setState({ menu: { target, at } })

/** Call from `onContextMenu`. If one target lies inside another, as a name does in a line, the inner one wins. */
export function openContextMenu(event: MouseEvent, target: Target): void {
  if (event.defaultPrevented) return
  event.preventDefault()
  showContextMenu(target, { x: event.clientX, y: event.clientY })
}

/** Opens an element's menu as a right-click on its lower edge would. Tells whether it has one. */
export function openContextMenuOf(element: Element): boolean {
  const { left, bottom, width } = element.getBoundingClientRect()
  const place = { clientX: left + Math.min(width / 2, 60), clientY: bottom }
  return !element.dispatchEvent(
    new PointerEvent('contextmenu', { ...place, bubbles: true, cancelable: true }),
  )
}

/** The props that give a name or an avatar its card and its right-click menu. */
export const personProps = (person: Person) => ({
  onClick: ({ currentTarget }: MouseEvent) =>
    usePersonCard.setState({
      card: { person: personOf(person), beside: currentTarget.getBoundingClientRect() },
    }),
  onContextMenu: (event: MouseEvent) => openContextMenu(event, personTarget(person)),
})
