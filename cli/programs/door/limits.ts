/** What one caller can cost the others. docs/meetings.md lists them. */
export const LIMITS = {
  callers: 200,
  lineCharacters: 1000,
  /** Lines that are taken at once, and then in each second. The rest wait. */
  burst: 10,
  linesPerSecond: 2,
  bytesPerSecond: 16_384,
  unreadBytes: 256 * 1024,
  loginMs: 60_000,
  loginTries: 3,
  /** Wrong passwords for one account from one address, and for how long they are counted. */
  failures: 10,
  failuresMs: 600_000,
  /** Connections from one other PC that have not logged in yet. */
  strangers: 10,
  typedFileLines: 30,
}
