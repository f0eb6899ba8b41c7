import { createHash, randomBytes, scrypt, timingSafeEqual } from 'node:crypto'
import pLimit from 'p-limit'
import { fromBase64url } from './box'

// scrypt runs on Node's four worker threads, which calls to the local disk need too.
const oneAtATime = pLimit(1)

/** @param cost scrypt's N. Each unit takes a kilobyte of memory, and 2 ** 15 takes a tenth of a second. */
export function deriveKey(password: string, salt: string, cost: number): Promise<Buffer> {
  const options = { N: cost, r: 8, p: 1, maxmem: 2048 * cost }
  return oneAtATime(
    () =>
      new Promise<Buffer>((resolve, reject) => {
        scrypt(password.normalize('NFC'), fromBase64url(salt), 32, options, (error, key) => {
          if (error) reject(error)
          else resolve(key)
        })
      }),
  )
}

const LOGIN_COST = 2 ** 15

export const isHashed = (stored: string): boolean => stored.startsWith('$scrypt$')

export const isWellHashed = (stored: string): boolean => /^\$scrypt\$[\w-]{22}\$[\w-]{43}$/.test(stored)

/**
 * Hashes a password for a file that lists users. The result has no colon in it, so it fits in a
 * colon-separated field.
 */
export async function hashPassword(
  password: string,
  salt = randomBytes(16).toString('base64url'),
): Promise<string> {
  return `$scrypt$${salt}$${(await deriveKey(password, salt, LOGIN_COST)).toString('base64url')}`
}

/** @param stored A hash from `hashPassword`, or a plain password, as the original programs stored it. */
export async function matchesPassword(stored: string, typed: string): Promise<boolean> {
  const given = isHashed(stored) ? await hashPassword(typed, stored.split('$')[2]) : typed
  const digestOf = (text: string) => createHash('sha256').update(text.normalize()).digest()
  return timingSafeEqual(digestOf(stored), digestOf(given))
}
