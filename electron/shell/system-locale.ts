import { app, systemPreferences } from 'electron'
import { localeTag, posixTimeLocale, type HourCycle } from './locale-tag'

/** macOS sets one of these when the user's choice is not what the region has. */
function hourCycleOnMac(): HourCycle | undefined {
  if (systemPreferences.getUserDefault('AppleICUForce24HourTime', 'boolean')) return 'h23'
  return systemPreferences.getUserDefault('AppleICUForce12HourTime', 'boolean') ? 'h12' : undefined
}

/**
 * The system's regional format, as a BCP 47 tag. The page cannot tell it, since the package has only Chromium's English
 * locales. Windows keeps a changed time format in the registry, which only another program could read for us, so there
 * the region alone decides.
 */
export function systemLocale(): string {
  if (process.platform === 'linux') return localeTag(posixTimeLocale(process.env))
  return localeTag(app.getSystemLocale(), process.platform === 'darwin' ? hourCycleOnMac() : undefined)
}
