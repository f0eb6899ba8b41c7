// All that the page and the main process say to each other. Both ends take their types from here.
import * as z from 'zod'
import { THEMES, type Theme } from './config/settings'
import { channelSchema, idSchema } from './format/records'
import type { Layout, Pane } from './layout'
import type { FileToTransmit, Person } from './line'
import type { HistoryPage, NetworkEvent, Scrambling } from './network'
import type { Outcome } from './outcome'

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
  theme: Theme
  wrap: boolean
  sound: boolean
  copyright: boolean
  /** False with -o. */
  help: boolean
  whyNoPaging?: string
  version: string
}

export type DesktopEvent =
  | NetworkEvent
  /** The history of the channels in `reread` now reads differently. */
  | { type: 'setup'; setup: Setup; reread: number[] }
  /** Without a path, none is open. */
  | { type: 'logfile'; path?: string }
  /** Every key and handle met so far, the latest last. */
  | { type: 'people'; people: Person[] }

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

const stamp = z.object({ time: z.number(), station: z.string(), seq: z.number() })
const person = z.object({ handle: z.string(), sender: idSchema })
const path = z.string().max(4096)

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
  start: gives<{ setup: Setup; layout: Layout; events: DesktopEvent[] }>()(z.void()),
  say: gives()(z.object({ channel: channelSchema, text: z.string(), beep: z.boolean(), color: z.boolean() })),
  history: gives<HistoryPage>()(z.object({ channel: channelSchema, before: stamp.optional() })),
  setLayout: gives()(layoutSchema),
  /** Tells whether the password will be known after a restart. */
  scramble: gives<boolean>()(
    z.object({ channel: channelSchema, password: z.string(), remember: z.boolean() }),
  ),
  unscramble: gives()(channelSchema),
  enableChannel: gives()(z.object({ channel: channelSchema, enabled: z.boolean() })),
  enableUser: gives()(z.object({ person, enabled: z.boolean() })),
  setHandle: gives()(z.string()),
  setDirectory: gives()(path),
  setTheme: gives()(z.enum(THEMES)),
  setWrap: gives()(z.boolean()),

  browse: gives<string | undefined>()(z.enum(['folder', 'text file', 'logfile'])),
  readTextFile: gives<FileToTransmit>()(path),
  defaultLogfile: gives<string>()(z.void()),
  /** Without a mode, a file that exists is left alone. */
  openLogfile: gives<'opened' | 'exists'>()(
    z.object({ path, mode: z.enum(['append', 'overwrite']).optional() }),
  ),
  annotateLogfile: gives()(z.string()),
  closeLogfile: gives()(z.void()),

  page: gives<Outcome>()(z.string()),
  runCommand: gives<Outcome>()(z.string().min(1)),
  stopCommand: gives()(z.void()),
  openTerminal: gives()(z.void()),
  openLink: gives()(z.string()),

  zoom: gives()(z.enum(['in', 'out', 'reset'])),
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
export interface Bridge {
  request(name: string, argument: unknown): Promise<Reply>
  onEvents(listener: (events: DesktopEvent[]) => void): void
}
