// Every setting is declared once, in SETTING_DEFINITIONS. The types, the defaults and the lists below are derived from it.
import { CHANNELS, DEFAULT_CHANNEL, twoDigits } from '../model/channels'
import {
  asWritten,
  channelNumberList,
  choiceOf,
  fingerprintList,
  handleText,
  linkList,
  nameText,
  pathTo,
  wholeNumberOf,
  yesOrNo,
  type ValueType,
} from './value-types'

export const THEMES = ['System', 'Dark', 'Light', '1990'] as const
export type Theme = (typeof THEMES)[number]

export const CLOCKS = ['System', '12', '24'] as const
export const DATE_ORDERS = ['System', 'DMY', 'MDY', 'YMD'] as const

export const TEXT_SIZES = { least: 70, most: 200, step: 10 }

interface Traits {
  /** The user changes this setting in the app. The renderer is sent its value, and may ask to save a new one. */
  preference?: true
  /** Only the site's CB_SITE.CFG may set this setting. */
  siteOnly?: true
  /**
   * This setting runs a command, names a local file or is as dangerous in some other way. It is ignored in a config
   * file inside the message folder, which everyone can write.
   */
  sensitive?: true
  /** This setting is a list, and a second line in the same file adds to the list instead of replacing it. */
  addsUp?: true
  /** Setting this to No turns a feature off. The text names that feature in "Your site has turned off …". */
  feature?: string
}

export interface SettingDefinition<T> extends ValueType<T>, Traits {
  defaultValue: T
}

/** Makes an entry of the table. The entry's type keeps its traits, so that `KeywordWith` can select by them. */
const setting = <T, Given extends Traits>(type: ValueType<T>, defaultValue: NoInfer<T>, traits?: Given) =>
  ({ ...type, defaultValue, ...traits }) as SettingDefinition<T> & Given

/** Keep the entries in alphabetical order, since `cb config` lists them in the order that they have here. */
export const SETTING_DEFINITIONS = {
  AlertAll: setting(channelNumberList, '', { preference: true }),
  AlertNone: setting(channelNumberList, '', { preference: true }),
  Announcements: setting(yesOrNo, true, { siteOnly: true, feature: 'announcements' }),
  Attachments: setting(yesOrNo, true, { siteOnly: true, feature: 'attachments' }),
  AutoAway: setting(wholeNumberOf('minutes', 0, 1440), 10, { preference: true }),
  /** The size of the local copy. 0 turns it off. */
  Cache: setting(wholeNumberOf('megabytes', 0, 100_000), 1000, { siteOnly: true }),
  Clock: setting(choiceOf(CLOCKS), 'System', { preference: true }),
  CloseToTray: setting(yesOrNo, false, { preference: true }),
  Compact: setting(yesOrNo, false, { preference: true }),
  Copyright: setting(yesOrNo, false),
  Dates: setting(choiceOf(DATE_ORDERS), 'System', { preference: true }),
  DefaultChannels: setting(channelNumberList, ''),
  Department: setting(nameText('A department'), '', { preference: true }),
  /** The real default depends on the profile, so `defaultSettings` is given it. */
  Directory: setting(pathTo('folder'), ''),
  DoNotDisturb: setting(yesOrNo, false, { preference: true }),
  Dos: setting(yesOrNo, true, { siteOnly: true, feature: 'the DOS item' }),
  Groups: setting(yesOrNo, true, { siteOnly: true, feature: 'groups' }),
  /** The real default is the login name, so `defaultSettings` is given it. */
  Handle: setting(handleText, ''),
  Joins: setting(yesOrNo, false, { preference: true }),
  /** 0 keeps lines for ever. The setting is sensitive because it decides which files are deleted. */
  Keep: setting(wholeNumberOf('days', 0, 36_500), 0, { siteOnly: true, sensitive: true }),
  Leaders: setting(fingerprintList, '', { siteOnly: true, addsUp: true }),
  /** The setting is sensitive because it sends the office's lines to another server. */
  Link: setting(linkList, '', { sensitive: true, addsUp: true }),
  /** A list of keywords. Checking them needs this table, so `definitionOf` adds that check. */
  Lock: setting(asWritten('word'), '', { siteOnly: true, addsUp: true }),
  Logfile: setting(pathTo('file'), 'cb.log', { sensitive: true }),
  MaxFile: setting(wholeNumberOf('megabytes', 1, 100_000), 200, { siteOnly: true }),
  Monitor: setting(channelNumberList, '', { preference: true }),
  Motd: setting(asWritten('text'), '', { siteOnly: true }),
  Name: setting(nameText('A name'), '', { preference: true }),
  Naming: setting(yesOrNo, true, { siteOnly: true, feature: 'the naming of channels' }),
  Page: setting(asWritten('command'), '', { sensitive: true }),
  Popups: setting(yesOrNo, true, { preference: true }),
  Private: setting(yesOrNo, true, { siteOnly: true, feature: 'private messages' }),
  Refresh: setting(wholeNumberOf('seconds', 1, 29), 1),
  Registration: setting(asWritten('text'), ''),
  Scrambling: setting(yesOrNo, true, { siteOnly: true, feature: 'scrambling' }),
  Sound: setting(yesOrNo, true, { preference: true }),
  Spelling: setting(yesOrNo, true, { preference: true }),
  StartAtLogin: setting(yesOrNo, false, { preference: true, sensitive: true }),
  TextSize: setting(wholeNumberOf('percent', TEXT_SIZES.least, TEXT_SIZES.most), 100, { preference: true }),
  Theme: setting(choiceOf(THEMES), 'System', { preference: true }),
  Typing: setting(yesOrNo, true, { preference: true }),
  Voice: setting(yesOrNo, true, { siteOnly: true, feature: 'push-to-talk' }),
  Watch: setting(asWritten('text'), '', { preference: true }),
  Wrap: setting(yesOrNo, true, { preference: true }),
}

/** Defines "Channel 01" to "Channel 19". The keywords "Keep 01" to "Keep Private" use the entry for Keep. */
export const CHANNEL_NAME_DEFINITION = setting(nameText("A channel's name"), '')

type Definitions = typeof SETTING_DEFINITIONS

/** A keyword that has its own entry in the table, unlike "Channel 01" or "Keep 01". */
export type FixedKeyword = keyof Definitions
type ChannelKeyword = `Channel ${string}`
type KeepKeyword = `Keep ${string}`

type FixedValues = { [K in keyof Definitions]: Definitions[K]['defaultValue'] }

export interface Values extends FixedValues {
  [channel: ChannelKeyword]: string
  /** These keys exist only if a config file sets them. */
  [channel: KeepKeyword]: number
}

export type Keyword = keyof Values

export const FIXED_KEYWORDS = Object.keys(SETTING_DEFINITIONS) as FixedKeyword[]

/** The keywords whose entries have a trait. */
type KeywordWith<Trait extends keyof Traits> = {
  [K in FixedKeyword]: undefined extends Definitions[K][Trait] ? never : K
}[FixedKeyword]

const keywordsWith = <Trait extends keyof Traits>(trait: Trait): readonly KeywordWith<Trait>[] =>
  FIXED_KEYWORDS.filter((keyword): keyword is KeywordWith<Trait> => trait in SETTING_DEFINITIONS[keyword])

/** The settings that a user changes in the app. */
export const PREFERENCES = keywordsWith('preference')

export type Preferences = Pick<Values, KeywordWith<'preference'>>

/** A feature that a site can turn off. */
export type Feature = KeywordWith<'feature'>

export interface Setting<T> {
  value: T
  /** Where the value came from: "default", a file's path, an environment variable's name or a flag. */
  source: string
}

export type Settings = { [K in Keyword]: Setting<Values[K]> }

export const DEFAULT_SOURCE = 'default'

export const channelKeyword = (channel: number): ChannelKeyword => `Channel ${twoDigits(channel)}`

export const keepKeyword = (channel: number | 'Private'): KeepKeyword =>
  `Keep ${channel === 'Private' ? channel : twoDigits(channel)}`

/** The order of the keys is the order in `cb config`: Directory and Handle, the rest of the table, the channels. */
export function defaultSettings(directory: string, handle: string): Settings {
  const given = { Directory: directory, Handle: handle }
  const others = FIXED_KEYWORDS.filter((keyword) => !(keyword in given))
  const defaults = [
    ...Object.entries(given),
    ...others.map((keyword) => [keyword, SETTING_DEFINITIONS[keyword].defaultValue] as const),
    ...CHANNELS.map((channel) => [channelKeyword(channel), CHANNEL_NAME_DEFINITION.defaultValue] as const),
  ]
  return Object.fromEntries(
    defaults.map(([keyword, value]) => [keyword, { value, source: DEFAULT_SOURCE }]),
  ) as Settings
}

/** Splits the value of a setting that is a list with commas between its items. */
export const itemsIn = (list: string): string[] =>
  list
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean)

export const channelNames = (settings: Settings): Record<number, string> =>
  Object.fromEntries(CHANNELS.map((channel) => [channel, settings[channelKeyword(channel)]?.value ?? '']))

export function defaultChannels(settings: Settings): [number, ...number[]] {
  const [first = DEFAULT_CHANNEL, ...others] = itemsIn(settings.DefaultChannels.value).map(Number)
  return [first, ...others]
}

export const featuresOff = (settings: Settings): Feature[] =>
  keywordsWith('feature').filter((feature) => !settings[feature].value)

export const whyOff = (off: readonly Feature[], feature: Feature): string | undefined =>
  off.includes(feature) ? `Your site has turned off ${SETTING_DEFINITIONS[feature].feature}.` : undefined

export const whyNoGroups = (off: readonly Feature[]): string | undefined =>
  whyOff(off, 'Groups') ?? whyOff(off, 'Private')
