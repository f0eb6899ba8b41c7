import { scrypt } from 'node:crypto'
import pLimit from 'p-limit'
import { bytesOf } from './box'

// Node's four worker threads also serve the local disk.
const oneAtATime = pLimit(1)

/** @param cost Takes a kilobyte of memory for each unit, and a tenth of a second at 2 ** 15. */
export function deriveKey(password: string, salt: string, cost: number): Promise<Buffer> {
  const options = { N: cost, r: 8, p: 1, maxmem: 2048 * cost }
  return oneAtATime(
    () =>
      new Promise<Buffer>((resolve, reject) => {
        scrypt(password.normalize('NFC'), bytesOf(salt), 32, options, (error, key) => {
          if (error) reject(error)
          else resolve(key)
        })
      }),
  )
}
