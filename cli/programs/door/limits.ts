/** The limits that keep one caller from slowing the door down for the others. docs/meetings.md lists them. */
export const LIMITS = {
  callers: 200,
  lineCharacters: 1000,
  /** A caller can send `burst` lines at once, and after that `linesPerSecond`. Further lines wait their turn. */
  burst: 10,
  linesPerSecond: 2,
  bytesPerSecond: 16_384,
  unreadBytes: 256 * 1024,
  loginMs: 60_000,
  loginTries: 3,
  /** One address can give `failures` wrong passwords for one account within `failuresMs`. */
  failures: 10,
  failuresMs: 600_000,
  /** The most connections from one address, other than loopback, that have not logged in yet. */
  pendingLogins: 10,
  /** The most lines of a file that *T says. */
  typedFileLines: 30,
}
