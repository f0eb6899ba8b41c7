import type { Feature, Keyword, Preferences } from '../config/settings'
import type { Person } from '../model/person'
import type { Scrambling } from '../network/network'

/** The settings and the user's choices, as the renderer needs them. The renderer is sent a new copy at each change. */
export interface Setup {
  me: Person
  directory: string
  /** True if no shared folder is set, so that `directory` is a folder in the profile. */
  isLocal: boolean
  channelNames: Record<number, string>
  scrambling: Record<number, Scrambling>
  disabledChannels: readonly number[]
  disabledUsers: readonly Person[]
  preferences: Preferences
  /** The features that the site has turned off. */
  off: readonly Feature[]
  /** The settings that the site has locked. */
  locked: readonly Keyword[]
  leaders: readonly string[]
  motd: string
  /** The user's away message, while they are away. */
  away?: string
  copyright: boolean
  /** False if -o has turned the help off. */
  help: boolean
  /** True if Page= is set. */
  hasPageCommand: boolean
  version: string
}

/** What the welcome asks a new user. It leaves out what is set or locked already. */
export interface WelcomeQuestions {
  asksName: boolean
  asksFolder: boolean
  /** The handle is still the login name, so one is made from the full name. */
  setsHandle: boolean
}
