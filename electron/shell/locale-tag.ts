const FALLBACK = 'en-US'

/** A language, with perhaps a script and a region. What follows them, such as ".UTF-8" or "@euro", is not needed. */
const LOCALE_NAME = /^([a-z]{2,3})(?:[-_]([a-z]{4}))?(?:[-_]([a-z]{2}|\d{3}))?(?:$|[-_.@])/i

/** macOS names the region in this way when it is not the one that goes with the language. */
const OTHER_REGION = /[@;]rg=([a-z]{2})zzzz/i

export type HourCycle = 'h12' | 'h23'

/** The locale that a POSIX system uses for times and dates. An empty variable counts as not set. */
export const posixTimeLocale = (env: NodeJS.ProcessEnv): string =>
  [env.LC_ALL, env.LC_TIME, env.LANG].find(Boolean) ?? ''

/** Turns a system's name for a locale, such as "de_DE.UTF-8", into a BCP 47 tag that `Intl` accepts. */
export function localeTag(name: string, hourCycle?: HourCycle): string {
  const [, language, script, region] = LOCALE_NAME.exec(name) ?? []
  const options = { script, region: OTHER_REGION.exec(name)?.[1] ?? region, hourCycle }
  return new Intl.Locale(language ?? FALLBACK, options).toString()
}
