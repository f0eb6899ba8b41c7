import type { Member } from '../../network/network'

export const SIGNALS = ['NONE', 'PRIV', 'MOD', 'ALL'] as const

/** What the user has set with these commands. */
export interface ClientPreferences {
  aliases: [name: string, text: string][]
  /** Handles whose coming and going is announced. */
  notify: string[]
  keys: [key: string, text: string][]
  /** With none, every line is a command. */
  commandCharacter: string
  signal: (typeof SIGNALS)[number]
}

export const DEFAULT_CLIENT_PREFERENCES: ClientPreferences = {
  aliases: [],
  notify: [],
  keys: [],
  commandCharacter: '/',
  signal: 'NONE',
}

/** What the desktop app and cb irc each provide for the commands that they share. */
export interface ClientHost {
  preferences(): ClientPreferences
  remember(change: Partial<ClientPreferences>): void
  /** To the user alone. */
  tell(text: string): void
  /** Also writes it to the logfile, if one is open. */
  note(text: string): Promise<void> | void
  alarm(text: string): void
  clearScreen(): void
  /** Lets the user pick one of the lines on the screen, to send it again. */
  recall(): Promise<void> | void
  /** What key comes before one of FKEY's. */
  goldKey: string

  /** Takes a name off the front. In the app, one may have spaces. */
  splitName(text: string): [name: string, rest: string]
  /** To the one who is named, or for "*" to the current channel. */
  send(name: string, text: string): Promise<void>
  sendFile(name: string, path: string): Promise<void>
  readLines(path: string): Promise<string[]>
  /** A line in the form with a slash. */
  run(line: string): Promise<void>

  /** As far as can be found out. */
  everyone(): Promise<readonly Member[]>
  whoIsOn(names: readonly string[]): Promise<string[]>
  /** Says when they were last seen. */
  whoWas(name: string): Promise<void>
  query(name: string, text: string): Promise<void>
}
