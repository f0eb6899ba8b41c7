// Moves a user's keys to a second PC, in a file that is encrypted with a password.
import { randomBytes } from 'node:crypto'
import { copyFile, readdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import * as z from 'zod'
import { causeOf, codeOf, ifMissing, Refusal } from '../../common/model/errors'
import { saltSchema } from '../../common/format/records'
import { parseJson, replaceFile, type Warn } from '../util/local-files'
import { readTextFile } from '../util/text-file'
import { closeBox, openBox } from './box'
import { identityOf, identityPath, identitySchema, loadStoredIdentity, identityFileText } from './identity'
import { deriveKey } from './password'

const KIND = 'cb-identity'
const SCRYPT_COST = 2 ** 17
const MIN_PASSWORD_LENGTH = 8

const fileSchema = z.object({
  v: z.literal(1),
  kind: z.literal(KIND),
  salt: saltSchema,
  iv: z.string(),
  box: z.string(),
})

/** Writes the profile's keys to a new file, and gives their fingerprint. An existing file is never overwritten. */
export async function exportIdentity(
  profile: string,
  path: string,
  password: string,
  warn: Warn,
): Promise<string> {
  if (password.length < MIN_PASSWORD_LENGTH)
    throw new Refusal(`The password needs at least ${MIN_PASSWORD_LENGTH} characters.`)
  const [stored, salt] = [await loadStoredIdentity(profile, warn), randomBytes(16).toString('base64url')]
  const file = {
    v: 1,
    kind: KIND,
    salt,
    ...closeBox(await deriveKey(password, salt, SCRYPT_COST), KIND, stored),
  }
  await writeFile(path, `${JSON.stringify(file)}\n`, { flag: 'wx', mode: 0o600 }).catch((error: unknown) => {
    throw new Refusal(`Cannot write ${path}: ${causeOf(error)}.`)
  })
  return identityOf(stored).fingerprint
}

/**
 * Replaces the profile's keys, and gives the new fingerprint. The old keys are kept in a file beside the new
 * ones.
 */
export async function importIdentity(profile: string, path: string, password: string): Promise<string> {
  const { text } = await readTextFile(path).catch((error: unknown) => {
    throw new Refusal(`Cannot read ${path}: ${causeOf(error).replace(/\.$/, '')}.`)
  })
  const file = fileSchema.safeParse(parseJson(text)).data
  if (!file) throw new Refusal(`${path} is not an identity that this version of CB Radio can read.`)
  const stored = identitySchema.safeParse(
    openBox(await deriveKey(password, file.salt, SCRYPT_COST), KIND, file),
  ).data
  if (!stored) throw new Refusal('The password is wrong, or the file is damaged.')

  for (const folder of ['outbox', 'uploads'].map((name) => join(profile, name))) {
    const names = await readdir(folder)
      .catch(ifMissing<string[]>([]))
      .catch((error: unknown) => {
        throw new Refusal(
          `Nothing has changed. Cannot see whether something waits in ${folder}: ${causeOf(error)}.`,
        )
      })
    if (names.some((name) => name.endsWith('.json')))
      throw new Refusal(
        `Something is still waiting in ${folder} to be sent with the present key. Send it first.`,
      )
  }
  const target = identityPath(profile)
  try {
    await copyFile(target, `${target}.replaced-${Date.now()}`).catch(ifMissing(undefined))
    await replaceFile(target, identityFileText(stored))
  } catch (error) {
    // Windows gives the same error for a file that another program has open as for one that is protected.
    const hint =
      codeOf(error) === 'EPERM' ? ' Another program may have it open. If so, try again in a moment.' : ''
    throw new Refusal(`Nothing has changed. Cannot save ${target}: ${causeOf(error)}.${hint}`)
  }
  return identityOf(stored).fingerprint
}
