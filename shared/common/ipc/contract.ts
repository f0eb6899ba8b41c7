// Everything that the renderer and the main process say to each other. Both ends take their types from here.
import * as z from 'zod'
import type { AmendedLine } from '../model/amendments'
import type { Channel } from '../model/channels'
import { SIGNALS } from '../commands/client/host'
import {
  changeSchema,
  channelSchema,
  idSchema,
  lineRefSchema,
  numberedChannelSchema,
} from '../format/records'
import { actSchema } from '../format/rule-records'
import type { Finding } from '../model/findings'
import type { Gap } from '../model/gaps'
import type { Layout, Pane } from '../model/layout'
import type { FileToTransmit, Line, LineRef } from '../model/line'
import type { Contact } from '../model/person'
import type { HistoryBatch, NetworkEvent } from '../network/network'
import type { ProgramOutcome } from '../model/program-outcome'
import type { SearchBatch } from '../model/search'
import { ANNOUNCEMENT_REQUESTS, toConfirmSchema } from './announcements'
import { DRAFT_REQUESTS } from './drafts'
import { FILE_REQUESTS } from './files'
import { GROUP_REQUESTS } from './groups'
import { NAMING_REQUESTS } from './naming'
import { PAGING_REQUESTS } from './paging'
import { forYouEntrySchema, READING_REQUESTS, type ReadElsewhereEvent } from './reading'
import { gives, path } from './request'
import { SETTING_REQUESTS } from './settings'
import type { Setup, WelcomeQuestions } from './setup'
import { outgoingLineSchema } from './speech'

export type DesktopEvent =
  | Exclude<NetworkEvent, { type: 'lines' }>
  /** A backlog was said a while ago, and has come late because of a sleep or an outage. */
  | { type: 'lines'; lines: Line[]; isBacklog?: boolean }
  /** The renderer must load the history of the channels in `reread` again, for example after a password has changed. */
  | { type: 'setup'; setup: Setup; reread: Channel[] }
  | ReadElsewhereEvent
  /** A logfile has been opened or closed. There is no path if no logfile is open. */
  | { type: 'logfile'; path?: string }
  /** Every pair of key and handle that has been seen so far, with the latest last. */
  | { type: 'people'; people: readonly Contact[] }
  /** A notification has been clicked. */
  | { type: 'open'; channel: Channel; line?: LineRef }
  /** The user has asked for the menu of a text box or a selection. `x` and `y` are in the page's CSS pixels. */
  | {
      type: 'editMenu'
      x: number
      y: number
      isEditable: boolean
      hasSelection: boolean
      /** Empty unless the menu is for a word that is marked as misspelled. */
      misspelledWord: string
      suggestions: string[]
    }

const paneSchema: z.ZodType<Pane> = z.lazy(() =>
  z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('window'), id: z.int(), channel: channelSchema }),
    z.object({
      kind: z.literal('split'),
      direction: z.enum(['vertical', 'horizontal']),
      size: z.number().min(0).max(100),
      parts: z.tuple([paneSchema, paneSchema]),
    }),
  ]),
)

export const layoutSchema: z.ZodType<Layout> = z.object({ root: paneSchema, current: z.int() })

/** What the renderer keeps from one run to the next. Never rename a key, as they are stored in desktop.json. */
export const savedUiStateSchema = z.looseObject({
  /** The private channels that the channel list shows. */
  conversations: z.array(z.string()).default([]),
  /** The groups that have been put on that list once, so that one which the user closes stays closed. */
  groupsMet: z.array(z.string()).catch([]),
  /** The groups that raise no alerts. */
  mutedGroups: z.array(z.string()).catch([]),
  /** Keys that the user has accepted for a handle that another key had first. */
  confirmed: z.array(idSchema).default([]),
  aliases: z.array(z.tuple([z.string(), z.string()])).default([]),
  /** Handles whose coming and going is announced. */
  notify: z.array(z.string()).default([]),
  keys: z.array(z.tuple([z.string(), z.string()])).default([]),
  commandCharacter: z.string().default('/'),
  signal: z.enum(SIGNALS).catch('NONE'),
  /** Each key with its last known full name, in the order in which they were met, which gives them their colors. */
  colleagues: z.array(z.tuple([idSchema, z.string()])).catch([]),
  /** The time of the last line that was seen on each channel and in each private chat. */
  lastLineAt: z.record(z.string(), z.number()).catch({}),
  /** The For you list, and the folder and the key that it belongs to. */
  forYou: z
    .object({ owner: z.string(), entries: z.array(forYouEntrySchema) })
    .optional()
    .catch(undefined),
  toConfirm: toConfirmSchema.optional().catch(undefined),
  /** The side panels that the user has folded away. */
  foldedPanels: z.array(z.string()).catch([]),
  /** The emoji that the user has picked, with the latest first. */
  recentEmoji: z.array(z.string()).catch([]),
  /** 0 is the plain yellow, and 1 to 5 go from light to dark. */
  skinTone: z.int().min(0).max(5).catch(0),
})

export type SavedUiState = z.infer<typeof savedUiStateSchema>

const alertSchema = z.object({
  title: z.string(),
  body: z.string(),
  channel: channelSchema,
  /** The line that the alert is about. An alarm has no line. */
  line: lineRefSchema.optional(),
})

export type Alert = z.infer<typeof alertSchema>

const stamp = z.object({ time: z.number(), station: z.string(), seq: z.number() })
const linesBefore = z.object({ channel: channelSchema, before: stamp.optional() })
const lineOn = z.object({ channel: channelSchema, ref: lineRefSchema })

export const REQUESTS = {
  ...ANNOUNCEMENT_REQUESTS,
  ...DRAFT_REQUESTS,
  ...FILE_REQUESTS,
  ...GROUP_REQUESTS,
  ...NAMING_REQUESTS,
  ...PAGING_REQUESTS,
  ...READING_REQUESTS,
  ...SETTING_REQUESTS,

  /** Says that the renderer is ready. The `events` in the result bring it up to date, and later events are pushed. */
  start: gives<{
    setup: Setup
    layout: Layout
    memory: SavedUiState
    welcome?: WelcomeQuestions
    events: DesktopEvent[]
    /** The system's regional format for times and dates, as a BCP 47 tag. */
    locale: string
  }>()(z.void()),
  saveUiState: gives()(savedUiStateSchema),

  say: gives()(outgoingLineSchema),
  amend: gives()(z.object({ channel: channelSchema, change: changeSchema })),
  /** Forgets a line that was given up. */
  discardUnsent: gives()(idSchema),
  setTyping: gives()(channelSchema.optional()),
  setAway: gives()(z.string().optional()),
  /** Everyone who has left a card on the share. */
  contacts: gives<Contact[]>()(z.void()),
  /** Refuses unless the name is known for sure to mean one person. */
  findPerson: gives<Contact>()(z.string()),

  rule: gives()(z.object({ channel: numberedChannelSchema, act: actSchema })),
  setModes: gives()(z.object({ channel: numberedChannelSchema, modes: z.string().max(1000) })),
  query: gives()(z.object({ channel: channelSchema, text: z.string() })),
  closeChannel: gives()(numberedChannelSchema),
  /** Tries again to enter a channel, after one of its rules has kept the user out. */
  enterChannel: gives()(numberedChannelSchema),
  setChannelName: gives()(z.object({ channel: numberedChannelSchema, name: z.string() })),
  roll: gives()(z.object({ channel: channelSchema, dice: z.string().max(100), isSecret: z.boolean() })),

  history: gives<HistoryBatch>()(linesBefore),
  /** Like `history`, but at once, from this PC's copy alone. It is undefined if the site has turned that off. */
  copiedHistory: gives<HistoryBatch | undefined>()(linesBefore),
  /** The newest UTC day on which anything was said on the channel. */
  lastDay: gives<string | undefined>()(numberedChannelSchema),
  topic: gives<Line | undefined>()(numberedChannelSchema),
  line: gives<AmendedLine | undefined>()(lineOn),
  around: gives<{ lines: AmendedLine[]; gaps: Gap[] }>()(lineOn),
  /**
   * Replaces any earlier search, and gives the gaps in the list of conversations. The search advances only when the
   * renderer asks for `moreResults`. While the share is away, it goes through this PC's copy.
   */
  startSearch: gives<{ gaps: Gap[]; isFromCopy: boolean }>()(
    z.object({
      text: z.string(),
      from: z.string(),
      channel: channelSchema.optional(),
      since: z.number().optional(),
      until: z.number().optional(),
    }),
  ),
  /** Returns undefined when the search has ended. */
  moreResults: gives<SearchBatch | undefined>()(z.void()),

  alert: gives()(alertSchema),
  withdrawAlerts: gives()(z.array(idSchema)),
  showUnread: gives()(z.int().nonnegative()),
  hasTray: gives<boolean>()(z.void()),

  setLayout: gives()(layoutSchema),
  browse: gives<string | undefined>()(z.enum(['folder', 'file', 'folderToSend', 'logfile'])),
  readTextFile: gives<FileToTransmit>()(path),
  readLines: gives<string[]>()(path),
  defaultLogfile: gives<string>()(z.void()),
  /** Without a mode, a file that exists is left alone, and the result is "exists". */
  openLogfile: gives<'opened' | 'exists'>()(
    z.object({ path, mode: z.enum(['append', 'overwrite']).optional() }),
  ),
  annotateLogfile: gives()(z.string()),
  closeLogfile: gives()(z.void()),

  runCommand: gives<ProgramOutcome>()(z.string().min(1)),
  stopCommand: gives()(z.void()),
  openTerminal: gives()(z.void()),
  openUrl: gives()(z.string()),
  doctor: gives<Finding[]>()(z.void()),
  quit: gives()(z.void()),

  copy: gives()(z.string()),
  /** Takes a PNG. The renderer makes it from the picture that it shows, so no colleague's file is decoded outside it. */
  copyPicture: gives()(z.object({ png: z.instanceof(Uint8Array), caption: z.string().optional() })),
  /** Acts on what has the focus, so a menu must give the focus back first. So must one that replaces a misspelling. */
  editText: gives()(z.enum(['cut', 'copy', 'paste', 'selectAll'])),
  replaceMisspelling: gives()(z.string()),
  learnWord: gives()(z.string().min(1)),
}

export type RequestName = keyof typeof REQUESTS
type ArgumentOf<Name extends RequestName> = z.infer<(typeof REQUESTS)[Name]['argument']>
type ResultOf<Name extends RequestName> = (typeof REQUESTS)[Name] extends { result?: [infer Result] }
  ? Result
  : never

export type Api = { [Name in RequestName]: (argument: ArgumentOf<Name>) => Promise<ResultOf<Name>> }

export type Handlers = {
  [Name in RequestName]: (argument: ArgumentOf<Name>) => ResultOf<Name> | Promise<ResultOf<Name>>
}

/** A failure is sent as a value, because Electron would add words of its own to the message of a thrown error. */
export type Reply = { value: unknown } | { problem: string }

/** What the preload script gives the renderer. */
export interface PreloadBridge {
  request(name: string, argument: unknown): Promise<Reply>
  /** Returns an empty string for a file that is not on a disk, such as a pasted picture. */
  pathOf(file: unknown): string
  onEvents(listener: (events: DesktopEvent[]) => void): void
}
