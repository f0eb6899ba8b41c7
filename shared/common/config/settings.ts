import { CHANNELS, DEFAULT_CHANNEL, twoDigits } from '../model/channels'

export const THEMES = ['System', 'Dark', 'Light', '1990'] as const
export type Theme = (typeof THEMES)[number]

export type ChannelKeyword = `Channel ${string}`

export type KeepKeyword = `Keep ${string}`

export interface Values {
  /** Channels, as a list such as "1, 7". */
  AlertAll: string
  AlertNone: string
  Attachments: boolean
  AutoAway: number
  CloseToTray: boolean
  Copyright: boolean
  DefaultChannels: string
  Directory: string
  Dos: boolean
  DoNotDisturb: boolean
  Handle: string
  /** Days. 0 is for ever. */
  Keep: number
  /** Fingerprints, with commas between. */
  Leaders: string
  /** With commas between. */
  Link: string
  Lock: string
  Logfile: string
  MaxFile: number
  Motd: string
  Page: string
  Popups: boolean
  Private: boolean
  Refresh: number
  Registration: string
  Scrambling: boolean
  Sound: boolean
  StartAtLogin: boolean
  TextSize: number
  Theme: Theme
  Typing: boolean
  Watch: string
  Wrap: boolean
  [channel: ChannelKeyword]: string
  /** These are there only if they are set. */
  [channel: KeepKeyword]: number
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

export const keepKeyword = (channel: number | 'Private'): KeepKeyword =>
  `Keep ${channel === 'Private' ? channel : twoDigits(channel)}`

export function defaultSettings(directory: string, handle: string): Settings {
  const standard = <T>(value: T): Setting<T> => ({ value, source: DEFAULT_SOURCE })
  return {
    Directory: standard(directory),
    Handle: standard(handle),
    AlertAll: standard(''),
    AlertNone: standard(''),
    Attachments: standard(true),
    AutoAway: standard(10),
    CloseToTray: standard(false),
    Copyright: standard(false),
    DefaultChannels: standard(''),
    DoNotDisturb: standard(false),
    Dos: standard(true),
    Keep: standard(0),
    Leaders: standard(''),
    Link: standard(''),
    Lock: standard(''),
    Logfile: standard('cb.log'),
    MaxFile: standard(200),
    Motd: standard(''),
    Page: standard(''),
    Popups: standard(true),
    Private: standard(true),
    Refresh: standard(1),
    Registration: standard(''),
    Scrambling: standard(true),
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

export function defaultChannels(settings: Settings): [number, ...number[]] {
  const [first = DEFAULT_CHANNEL, ...others] = itemsIn(settings.DefaultChannels.value).map(Number)
  return [first, ...others]
}

const FEATURES = {
  Attachments: 'attachments',
  Dos: 'the DOS item',
  Private: 'private messages',
  Scrambling: 'scrambling',
}

/** What a site can turn off. */
export type Feature = keyof typeof FEATURES

export const featuresOff = (settings: Settings): Feature[] =>
  (Object.keys(FEATURES) as Feature[]).filter((feature) => !settings[feature].value)

export const whyOff = (off: readonly Feature[], feature: Feature): string | undefined =>
  off.includes(feature) ? `Your site has turned off ${FEATURES[feature]}.` : undefined
