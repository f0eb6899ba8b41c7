// The system's key store: DPAPI on Windows, the Keychain on macOS, the Secret Service or KWallet on Linux.
/* eslint-disable @typescript-eslint/no-deprecated -- see isAsync */
import { app, safeStorage } from 'electron'
import type { KeyStore } from '../../shared/node/drafts/draft-keys'

/** Electron 33 has only the synchronous calls, which Electron 45 deprecates. */
const isAsync = (): boolean => 'encryptStringAsync' in safeStorage

/**
 * With no key store, Chromium on Linux "encrypts" with a key from its own source code, and starts the result with v10.
 */
const isUnprotected = (sealed: Buffer): boolean =>
  process.platform === 'linux' && sealed.toString('latin1', 0, 3) === 'v10'

/** Encrypts a password for storing. Returns undefined if this system has no key store. */
export async function encryptWithKeyStore(password: string): Promise<Buffer | undefined> {
  try {
    const sealed = isAsync()
      ? await safeStorage.encryptStringAsync(password)
      : safeStorage.encryptString(password)
    return isUnprotected(sealed) ? undefined : sealed
  } catch {
    return undefined
  }
}

/** Returns undefined if the key store cannot decrypt it. The window then shows the channel as locked. */
export async function decryptWithKeyStore(sealed: Buffer): Promise<string | undefined> {
  if (sealed.length === 0) return undefined
  try {
    const password = isAsync()
      ? (await safeStorage.decryptStringAsync(sealed)).result
      : safeStorage.decryptString(sealed)
    return password || undefined
  } catch {
    return undefined
  }
}

/** The key store cannot be used until Electron is ready. */
export const systemKeyStore: KeyStore = {
  encrypt: (text) => app.whenReady().then(() => encryptWithKeyStore(text)),
  decrypt: (sealed) => app.whenReady().then(() => decryptWithKeyStore(sealed)),
}
