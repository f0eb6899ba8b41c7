import { app, type Session } from 'electron'
import { chooseSpelling, hasSystemChecker } from './spelling'

/** Turns the check of spelling on or off. `lockDown` has seen to it that this downloads nothing. */
export function applySpelling(session: Session, isWanted: boolean): void {
  if (!hasSystemChecker(process.platform)) return
  const { isOn, languages } = chooseSpelling({
    platform: process.platform,
    isWanted,
    preferred: app.getPreferredSystemLanguages(),
    accepted: session.availableSpellCheckerLanguages,
  })
  // Setting the languages also turns the checker on or off, so it comes first.
  session.setSpellCheckerLanguages(languages)
  session.setSpellCheckerEnabled(isOn)
}
