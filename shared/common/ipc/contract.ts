// All that the page and the main process say to each other. Both ends take their types from here.
import * as z from 'zod'
import type { AmendedLine } from '../model/amendments'
import type { Channel } from '../model/channels'
import { SIGNALS } from '../commands/client/host'
import { PREFERENCES, type Feature, type Keyword, type Preferences } from '../config/settings'
import {
  attachmentSchema,
  changeSchema,
  channelSchema,
  idSchema,
  lineRefSchema,
  numberedChannelSchema,
  personSchema,
} from '../format/records'
import { actSchema } from '../format/rule-records'
import type { Finding } from '../model/findings'
import type { Layout, Pane } from '../model/layout'
import type { FileToTransmit, Line, LineRef, Person, Contact } from '../model/line'
import type { HistoryBatch, NetworkEvent, Scrambling } from '../network/network'
import type { Outcome } from '../model/outcome'

/** The settings as the page needs them. */
export interface Setup {
  me: Person
  directory: string
  /** No shared folder is set, so `directory` is one in the profile. */
  isLocal: boolean
  channelNames: Record<number, string>
  scrambling: Record<number, Scrambling>
  disabledChannels: readonly number[]
  disabledUsers: readonly Person[]
  preferences: Preferences
  /** What the site has turned off, and the settings that it has locked. */
  off: readonly Feature[]
  locked: readonly Keyword[]
  leaders: readonly string[]
  motd: string
  /** Our own message, while we are away. */
  away?: string
  copyright: boolean
  /** False with -o. */
  help: boolean
  whyNoPaging?: string
  version: string
}

export type DesktopEvent =
  | NetworkEvent
  /** The history of the channels in `reread` now reads differently. */
  | { type: 'setup'; setup: Setup; reread: Channel[] }
  /** Without a path, none is open. */
  | { type: 'logfile'; path?: string }
  /** Every key and handle met so far, the latest last. */
  | { type: 'people'; people: readonly Contact[] }
  /** A notification has been clicked. */
  | { type: 'open'; channel: Channel; line?: LineRef }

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

/** What the page keeps from one run to the next. */
export const savedUiStateSchema = z.looseObject({
  /** The private channels that are in the list. */
  conversations: z.array(z.string()).default([]),
  /** Keys that the user has accepted for a handle that another key had first. */
  confirmed: z.array(idSchema).default([]),
  aliases: z.array(z.tuple([z.string(), z.string()])).default([]),
  /** Handles whose coming and going is announced. */
  notify: z.array(z.string()).default([]),
  keys: z.array(z.tuple([z.string(), z.string()])).default([]),
  commandCharacter: z.string().default('/'),
  signal: z.enum(SIGNALS).catch('NONE'),
})

export type SavedUiState = z.infer<typeof savedUiStateSchema>

/** By window and channel. Only the page knows what is in one. */
export type KeptDrafts = Record<string, Record<string, unknown>>

const alertSchema = z.object({
  title: z.string(),
  body: z.string(),
  channel: channelSchema,
  /** An alarm has none. */
  line: lineRefSchema.optional(),
})

export type Alert = z.infer<typeof alertSchema>

const stamp = z.object({ time: z.number(), station: z.string(), seq: z.number() })
const person = z.object({ handle: z.string(), sender: idSchema })
const path = z.string().max(4096)
const lineOn = z.object({ channel: channelSchema, ref: lineRefSchema })
const fileOn = z.object({ channel: channelSchema, file: attachmentSchema })
const identityFile = z.object({ path, password: z.string() })

const speech = z.object({
  channel: channelSchema,
  text: z.string(),
  beep: z.boolean(),
  color: z.boolean(),
  kind: z.enum(['say', 'action', 'topic', 'noise']).optional(),
  reply: lineRefSchema.optional(),
  fromFile: z.boolean().optional(),
  aside: z.object({ scope: z.literal('person'), to: z.array(personSchema) }).optional(),
})

const fileSource = z.union([
  z.object({ path, isTyped: z.boolean().optional() }),
  z.object({ name: z.string(), bytes: z.instanceof(Uint8Array) }),
])

export type FileSource = z.infer<typeof fileSource>

interface Request<Argument, Result> {
  argument: z.ZodType<Argument>
  /** Never set: it only carries the type. */
  result?: [Result]
}

/** Declares a request by what it gives back, and then by the schema of its one argument. */
const gives =
  <Result = void>() =>
  <Argument>(argument: z.ZodType<Argument>): Request<Argument, Result> => ({
    argument,
  })

export const REQUESTS = {
  /** The page is ready. Its `events` bring it up to date, and later ones are pushed. */
  start: gives<{
    setup: Setup
    layout: Layout
    memory: SavedUiState
    drafts: KeptDrafts
    events: DesktopEvent[]
  }>()(z.void()),
  remember: gives()(savedUiStateSchema),
  keepDraft: gives()(
    z.object({ key: z.string().regex(/^\d+ [\w.]+$/), change: z.record(z.string(), z.unknown()) }),
  ),

  say: gives()(speech),
  amend: gives()(z.object({ channel: channelSchema, change: changeSchema })),
  setTyping: gives()(channelSchema.optional()),
  setAway: gives()(z.string().optional()),
  /** Everyone who has left a card on the share. */
  contacts: gives<Contact[]>()(z.void()),

  rule: gives()(z.object({ channel: numberedChannelSchema, act: actSchema })),
  setModes: gives()(z.object({ channel: numberedChannelSchema, modes: z.string().max(1000) })),
  query: gives()(z.object({ channel: channelSchema, text: z.string() })),
  closeChannel: gives()(numberedChannelSchema),
  /** Tries again, after a rule has kept us out. */
  enterChannel: gives()(numberedChannelSchema),
  setChannelName: gives()(z.object({ channel: numberedChannelSchema, name: z.string() })),
  roll: gives()(z.object({ channel: channelSchema, dice: z.string().max(100), isSecret: z.boolean() })),

  history: gives<HistoryBatch>()(z.object({ channel: channelSchema, before: stamp.optional() })),
  topic: gives<Line | undefined>()(numberedChannelSchema),
  line: gives<AmendedLine | undefined>()(lineOn),
  around: gives<AmendedLine[]>()(lineOn),
  missed: gives<Line[]>()(z.void()),
  markRead: gives()(lineOn),
  /** Takes the place of any earlier search. It goes on only while `moreResults` is asked. */
  startSearch: gives()(
    z.object({
      text: z.string(),
      from: z.string(),
      channel: channelSchema.optional(),
      since: z.number().optional(),
      until: z.number().optional(),
    }),
  ),
  /** Gives undefined at the end. */
  moreResults: gives<{ day: string; lines: AmendedLine[] } | undefined>()(z.void()),

  examineFile: gives<{ name: string; size: number; path?: string }>()(fileSource),
  sendFile: gives()(speech.extend({ source: fileSource })),
  lookAtFile: gives<{ isWhole: boolean; picture?: Uint8Array }>()(fileOn),
  /** Gives the path. */
  saveFile: gives<string>()(fileOn),
  stopTransfer: gives()(z.string()),
  showSavedFile: gives()(z.string()),

  alert: gives()(alertSchema),
  withdrawAlerts: gives()(z.array(idSchema)),
  showUnread: gives()(z.int().nonnegative()),
  hasTray: gives<boolean>()(z.void()),

  setLayout: gives()(layoutSchema),
  /** Tells whether the password will be known after a restart. */
  scramble: gives<boolean>()(
    z.object({ channel: numberedChannelSchema, password: z.string(), remember: z.boolean() }),
  ),
  unscramble: gives()(numberedChannelSchema),
  enableChannel: gives()(z.object({ channel: numberedChannelSchema, enabled: z.boolean() })),
  enableUser: gives()(z.object({ person, enabled: z.boolean() })),
  setHandle: gives()(z.string()),
  setDirectory: gives()(path),
  /** Each as it would be written in a config file. */
  setPreferences: gives()(z.partialRecord(z.enum(PREFERENCES), z.string())),
  /** Gives the full path. */
  exportIdentity: gives<string>()(identityFile),
  importIdentity: gives()(identityFile),

  browse: gives<string | undefined>()(z.enum(['folder', 'file', 'logfile'])),
  readTextFile: gives<FileToTransmit>()(path),
  readLines: gives<string[]>()(path),
  defaultLogfile: gives<string>()(z.void()),
  /** Without a mode, a file that exists is left alone. */
  openLogfile: gives<'opened' | 'exists'>()(
    z.object({ path, mode: z.enum(['append', 'overwrite']).optional() }),
  ),
  annotateLogfile: gives()(z.string()),
  closeLogfile: gives()(z.void()),

  page: gives<Outcome & { hasLeftCallOut: boolean }>()(z.string()),
  runCommand: gives<Outcome>()(z.string().min(1)),
  stopCommand: gives()(z.void()),
  openTerminal: gives()(z.void()),
  openLink: gives()(z.string()),
  doctor: gives<Finding[]>()(z.void()),
  copy: gives()(z.string()),
  quit: gives()(z.void()),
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

/** Electron would wrap a thrown error in words of its own, so a failure travels as a value. */
export type Reply = { value: unknown } | { problem: string }

/** What the preload script gives the page. */
export interface PreloadBridge {
  request(name: string, argument: unknown): Promise<Reply>
  /** Empty for a file that is not on a disk, such as a pasted picture. */
  pathOf(file: unknown): string
  onEvents(listener: (events: DesktopEvent[]) => void): void
}
