// The hooks of a personality module. Its default export is a Personality, and any hook may be async.

export interface Roll {
  count: number
  sides: number
  modifier: number
  faces: number[]
  total: number
}

/** A caller. It is the same object from login to logout, so it can be the key of a WeakMap. */
export interface Guest {
  readonly name: string
  readonly job: number
  isLeader(): boolean
  /** To this caller alone. */
  tell(text: string): void
  /** As if they had typed it. The meeting's rules apply. */
  say(text: string): Promise<void>
  /** Rolls dice such as "2d6+1", and shows nothing. Wrong dice end the hook, and the caller is told why. */
  roll(dice: string): Roll
  /** Shows this as a roll of theirs, after the words "NAME rolls". */
  showRoll(text: string, isSecret?: boolean): Promise<void>
}

type Answer<T> = T | undefined | Promise<T | undefined>

export interface Personality {
  /** Rows for /?. */
  help?: string[]
  onLogin?(guest: Guest): unknown
  onLogout?(guest: Guest): unknown
  /** Gets every line before it is read as a command. Give another line in its place, or false to drop it. */
  onLine?(guest: Guest, line: string): Answer<string | false>
  /** `name` is the word after the slash, in capitals. Give true if the command was yours. */
  onCommand?(guest: Guest, name: string, text: string): Answer<boolean>
  /** For /R and /P. Give what should follow "NAME rolls", if not the usual. */
  onRoll?(guest: Guest, roll: Roll): Answer<string>
}
