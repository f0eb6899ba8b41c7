// The requests about attachments and voice clips, and about paths in messages.
import * as z from 'zod'
import { attachmentSchema, channelSchema } from '../format/records'
import type { SearchBatch } from '../model/search'
import { MAX_CLIP_MS } from '../model/voice'
import { gives, path } from './request'
import { outgoingLineSchema } from './speech'

const fileOn = z.object({ channel: channelSchema, file: attachmentSchema })

export type FileOnChannel = z.infer<typeof fileOn>

const fileSource = z.union([
  // A file, or a folder to be sent as a zip file.
  z.object({ path, isTyped: z.boolean().optional() }),
  // A pasted picture or, with a duration, a voice clip.
  z.object({
    name: z.string(),
    bytes: z.instanceof(Uint8Array),
    duration: z.int().positive().max(MAX_CLIP_MS).optional(),
  }),
  // An attachment that is on the share, and is being forwarded.
  fileOn,
])

export type FileSource = z.infer<typeof fileSource>

export interface ExaminedFile {
  name: string
  /** For a folder, the size of its files before they are zipped. */
  size: number
  /** `warning` names what will be left out of the zip file. */
  folder?: { files: number; warning?: string }
  /** The length of a voice clip, in milliseconds. */
  duration?: number
}

export const FILE_REQUESTS = {
  examineFile: gives<ExaminedFile & { path?: string }>()(fileSource),
  /** The bytes of a file on this PC, if it is a picture that can be shown. */
  readPicture: gives<Uint8Array | undefined>()(path),
  sendFile: gives()(outgoingLineSchema.extend({ source: fileSource })),

  /** Tells whether an attachment has arrived whole, and returns its bytes if it is a picture that can be shown. */
  lookAtFile: gives<{ isWhole: boolean; picture?: Uint8Array }>()(fileOn),
  /** Saves an attachment in the downloads folder, and returns its path. */
  saveFile: gives<string>()(fileOn),
  /** Asks the user where to save an attachment. There is no path if they cancel. */
  saveFileAs: gives<string | undefined>()(fileOn),
  /**
   * Opens an attachment from the downloads folder, where it is saved unless it is there already. With `whyNotOpened`,
   * it has only been shown in that folder.
   */
  openFile: gives<{ path: string; whyNotOpened?: string }>()(fileOn),
  stopTransfer: gives()(z.string()),
  showSavedFile: gives()(z.string()),

  /** Lets the page open the microphone in the next few seconds. It refuses if the site or the system forbids that. */
  allowMicrophone: gives()(z.void()),
  /** The bytes of a voice clip. If its file is still on its way to the share, this waits for it a while. */
  readClip: gives<Uint8Array>()(fileOn),

  /** Starts on a conversation's lines that have files, and ends any earlier list. Offline, it uses this PC's copy. */
  listFiles: gives<{ isFromCopy: boolean }>()(channelSchema),
  /** The next of those lines, newest first. A batch may be empty. There is none when the list has ended. */
  moreFiles: gives<SearchBatch | undefined>()(z.void()),

  /**
   * Shows a Windows path in the file manager. If the result names a server, the path has not been touched: ask the
   * user, and then ask again with `confirmedServer`.
   */
  showPath: gives<{ unconfirmedServer?: string }>()(z.object({ path, confirmedServer: path.optional() })),
}
