/** The refusals that some caller treats specially. Code tests these, because a message may be reworded. */
type RefusalCode = 'file-pending' | 'no-line' | 'nobody' | 'not-a-leader' | 'unsure-who'

/** The user asked for something we will not do. The message says why, and nothing has changed. */
export class Refusal extends Error {
  readonly code?: RefusalCode

  constructor(message?: string, options?: ErrorOptions & { code?: RefusalCode }) {
    super(message, options)
    this.code = options?.code
  }
}

export function refuseIf(problem: string | undefined | false): void {
  if (problem) throw new Refusal(problem)
}

export const isRefusal = (error: unknown, code: RefusalCode): error is Refusal =>
  error instanceof Refusal && error.code === code

/** The request was valid, but the share could not be read. */
export class Unreachable extends Refusal {}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error))

export const codeOf = (error: unknown): string | undefined =>
  error instanceof Object && 'code' in error && typeof error.code === 'string' ? error.code : undefined

const CAUSES: Record<string, string> = {
  ENOENT: 'it does not exist',
  ENOTDIR: 'part of its path is not a folder',
  EISDIR: 'it is a folder',
  EEXIST: 'a file is in the way',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'it is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EBUSY: 'another program is using it',
  ETIMEDOUT: 'it does not answer',
  ECONNRESET: 'the connection to its server was lost',
  ECONNABORTED: 'the connection to its server was lost',
  ENETUNREACH: 'the network is down',
  EHOSTUNREACH: 'its server cannot be reached',
  EHOSTDOWN: 'its server cannot be reached',
  // On Windows, Node gives this one code for every cause that the message names.
  UNKNOWN: 'the network or VPN may be down. If not, check the path, your password and your disk quota',
}

/** Why a file operation failed, worded to follow "Cannot read X: ". */
export const causeOf = (error: unknown): string => CAUSES[codeOf(error) ?? ''] ?? messageOf(error)

const FOLDER_CAUSES: Record<string, string> = {
  ENOENT: 'its folder does not exist',
  ETIMEDOUT: 'its folder does not answer',
}

/**
 * Like `causeOf`, for a file that need not exist yet. What is missing or does not answer is then the file's
 * folder.
 */
export const causeOfCreating = (error: unknown): string =>
  FOLDER_CAUSES[codeOf(error) ?? ''] ?? causeOf(error)

/** For `.catch()`: gives `fallback` if the file is missing, and throws any other error again. */
export const ifMissing =
  <T>(fallback: T) =>
  (error: unknown): T => {
    if (codeOf(error) === 'ENOENT') return fallback
    throw error
  }
