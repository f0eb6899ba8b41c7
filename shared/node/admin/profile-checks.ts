// The doctor's checks of the user's profile.
import { readdir } from 'node:fs/promises'
import { join } from 'node:path'
import { ifMissing, messageOf } from '../../common/model/errors'
import { someOf, type Finding } from '../../common/model/findings'
import {
  damagedIdentities,
  digest,
  identityOf,
  loadStoredIdentity,
  RESTORE_IDENTITY_ADVICE,
} from '../crypto/identity'

export const PROFILE_FIX =
  'Check that this user can read and write the profile folder and all in it, and that its disk has free space.'

/** The fingerprint is absent if the key cannot be read. */
export async function checkKey(profile: string): Promise<{ finding: Finding; fingerprint?: string }> {
  const check = 'Key'
  try {
    // A damaged file is put aside, and is reported below for as long as it is there.
    const { fingerprint } = identityOf(await loadStoredIdentity(profile, () => undefined))
    const damaged = await damagedIdentities(profile)
    if (damaged.length === 0)
      return { fingerprint, finding: { check, status: 'ok', text: `Your fingerprint is ${fingerprint}.` } }
    const text = `Your identity.json was damaged, so a new key was made. Private messages to the old key cannot be read with it. The damaged file is kept as:\n${someOf(damaged)}`
    const fix = `${RESTORE_IDENTITY_ADVICE} Then, or if you keep the new key, delete the damaged file.`
    return { fingerprint, finding: { check, status: 'warning', text, fix } }
  } catch (error) {
    return { finding: { check, status: 'failure', text: messageOf(error), fix: PROFILE_FIX } }
  }
}

/** Whether a station of this profile has talked in that folder, or has lines waiting for it. */
export async function hasTalkedIn(profile: string, directory: string): Promise<boolean> {
  const names = await readdir(join(profile, 'stations')).catch(ifMissing<string[]>([]))
  return names.some((name) => name.endsWith(`.${digest(directory).slice(0, 8)}.json`))
}
