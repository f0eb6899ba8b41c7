import { CHANNELS, twoDigits } from '../channels'

export const THEMES = ['System', 'Dark', 'Light', '1990'] as const
export type Theme = (typeof THEMES)[number]

export type ChannelKeyword = `Channel ${string}`

export interface Values {
  Copyright: boolean
  Directory: string
  Handle: string
  Logfile: string
  Page: string
  Refresh: number
  Registration: string
  Sound: boolean
  Theme: Theme
  Wrap: boolean
  [channel: ChannelKeyword]: string
}

export type Keyword = keyof Values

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
    Copyright: standard(false),
    Logfile: standard('cb.log'),
    Page: standard(''),
    Refresh: standard(1),
    Registration: standard(''),
    Sound: standard(true),
    Theme: standard('System'),
    Wrap: standard(true),
    ...Object.fromEntries(CHANNELS.map((channel) => [channelKeyword(channel), standard('')])),
  }
}

export const channelNames = (settings: Settings): Record<number, string> =>
  Object.fromEntries(CHANNELS.map((channel) => [channel, settings[channelKeyword(channel)]?.value ?? '']))
