import { CHANNELS, twoDigits } from '../channels'

export const THEMES = ['System', 'Dark', 'Light', '1990'] as const
export type Theme = (typeof THEMES)[number]

export type ChannelKeyword = `Channel ${string}`

export interface Values {
  /** Channels, as a list such as "1, 7". */
  AlertAll: string
  AlertNone: string
  AutoAway: number
  CloseToTray: boolean
  Copyright: boolean
  Directory: string
  DoNotDisturb: boolean
  Handle: string
  Logfile: string
  MaxFile: number
  Page: string
  Popups: boolean
  Refresh: number
  Registration: string
  Sound: boolean
  StartAtLogin: boolean
  TextSize: number
  Theme: Theme
  Typing: boolean
  Watch: string
  Wrap: boolean
  [channel: ChannelKeyword]: string
}

export type Keyword = keyof Values

/** The settings that a user changes in the app. */
export const PREFERENCES = [
  'AlertAll',
  'AlertNone',
  'AutoAway',
  'CloseToTray',
  'DoNotDisturb',
  'Popups',
  'Sound',
  'StartAtLogin',
  'TextSize',
  'Theme',
  'Typing',
  'Watch',
  'Wrap',
] as const

export type Preferences = Pick<Values, (typeof PREFERENCES)[number]>

export const TEXT_SIZES = { least: 70, most: 200, step: 10 }

export const itemsIn = (list: string): string[] =>
  list
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean)

export interface Setting<T> {
  value: T
  /** "default", a file's path, an environment variable's name or a flag. */
  source: string
}

export type Settings = { [K in Keyword]: Setting<Values[K]> }

export const DEFAULT_SOURCE = 'default'

export const channelKeyword = (channel: number): ChannelKeyword => `Channel ${twoDigits(channel)}`

export function defaultSettings(directory: string, handle: string): Settings {
  const standard = <T>(value: T): Setting<T> => ({ value, source: DEFAULT_SOURCE })
  return {
    Directory: standard(directory),
    Handle: standard(handle),
    AlertAll: standard(''),
    AlertNone: standard(''),
    AutoAway: standard(10),
    CloseToTray: standard(false),
    Copyright: standard(false),
    DoNotDisturb: standard(false),
    Logfile: standard('cb.log'),
    MaxFile: standard(200),
    Page: standard(''),
    Popups: standard(true),
    Refresh: standard(1),
    Registration: standard(''),
    Sound: standard(true),
    StartAtLogin: standard(false),
    TextSize: standard(100),
    Theme: standard('System'),
    Typing: standard(true),
    Watch: standard(''),
    Wrap: standard(true),
    ...Object.fromEntries(CHANNELS.map((channel) => [channelKeyword(channel), standard('')])),
  }
}

export const channelNames = (settings: Settings): Record<number, string> =>
  Object.fromEntries(CHANNELS.map((channel) => [channel, settings[channelKeyword(channel)]?.value ?? '']))
