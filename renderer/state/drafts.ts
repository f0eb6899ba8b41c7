import { create } from 'zustand'
import { channelOfKey, type Channel } from '../../shared/common/model/channels'
import type { ExaminedFile, FileSource } from '../../shared/common/ipc/files'
import type { CbWindow } from '../../shared/common/model/layout'
import type { FileToTransmit, Line, Speech } from '../../shared/common/model/line'
import type { Setup } from '../../shared/common/ipc/setup'
import { setup } from './station'

export type FileMode = 'manual' | 'automatic'

export interface FileTransmission {
  source: FileToTransmit
  mode: FileMode
  /** The index of the next line. */
  at: number
  /** How many of the earlier lines were sent and not skipped. */
  sent: number
  /** The shared folder and the scrambling when the file was started. The file stops if either changes. */
  destination: string
  /** The text that was in the transmit line before a manual transmission took it over. */
  setAside: string
}

export interface DraftFile extends ExaminedFile {
  source: FileSource
}

type Words = Pick<Speech, 'text' | 'beep' | 'color'>

export interface Draft extends Words {
  /** Why the user's last attempt was refused. It is shown above the transmit line. */
  problem?: string
  file?: FileTransmission
  attachments?: DraftFile[]
  /** A folder or a file is being looked at, and will then be among the attachments. */
  isExamining?: true
  /** The names of the sent attachments that are still being copied to the outbox. */
  copying?: string
  replyTo?: Line
  /** The line is to ask its readers to confirm it. */
  asksToConfirm?: boolean
  /** A private or scrambled line has been forwarded into the draft. This lasts until the draft is empty. */
  hasSecretLine?: boolean
  /** In `editing` and in `recalled`, `setAside` is the text that was in the transmit line before. */
  editing?: { line: Line; setAside: string }
  recalled?: { at: number; line: string; setAside: string }
}

export const EMPTY_DRAFT: Words = { text: '', beep: false, color: false }

/** Each window has a draft for each channel, so that text meant for one channel is never sent on another. */
export const useDrafts = create<Partial<Record<string, Draft>>>(() => ({}))

/** Names the identity and the share that are in use. What was typed for one must not be sent with another. */
export function draftOwner(): string {
  // There is no setup yet in the first moment of a start.
  const { me, directory = '' } = setup() as Partial<Setup>
  return `${me?.sender ?? ''} ${directory}`
}

export const folderOfOwner = (owner: string): string => owner.slice(owner.indexOf(' ') + 1)

export type DraftPlace = Pick<CbWindow, 'id' | 'channel'>

const keyOf = ({ id, channel }: DraftPlace): string => `${id} ${channel}`

export const draftOf = (place: DraftPlace): Draft => useDrafts.getState()[keyOf(place)] ?? EMPTY_DRAFT

export const useDraft = (place: DraftPlace): Draft =>
  useDrafts((drafts) => drafts[keyOf(place)] ?? EMPTY_DRAFT)

export function editDraft(place: DraftPlace, change: Partial<Draft>): void {
  const draft = { ...draftOf(place), problem: undefined, ...change }
  const isEmpty = draft.text === '' && !draft.attachments?.length && !draft.editing && !draft.recalled
  useDrafts.setState({ [keyOf(place)]: isEmpty ? { ...draft, hasSecretLine: undefined } : draft })
}

export function endEditing(place: DraftPlace): void {
  const { editing } = draftOf(place)
  if (editing) editDraft(place, { editing: undefined, text: editing.setAside })
}

export const channelsWithDrafts = (id: number): Channel[] =>
  Object.keys(useDrafts.getState()).flatMap((key) =>
    key.startsWith(`${id} `) ? channelOfKey(key.replace(/.* /, '')) : [],
  )

/** Joins the texts of several drafts, each on its own line. */
export const joinTexts = (...texts: string[]): string => texts.filter(Boolean).join('\n')
