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
  /** Prints text to this caller alone. */
  tell(text: string): void
  /** Says a line in the caller's name. The meeting's rules apply. */
  say(text: string): Promise<void>
  /**
   * Rolls dice such as "2d6+1", and shows nothing. If the dice are not valid, this throws, and the caller is
   * told why.
   */
  roll(dice: string): Roll
  /**
   * Shows text as the caller's roll, after the words "NAME rolls". A secret roll is for the caller and the
   * leader only.
   */
  showRoll(text: string, isSecret?: boolean): Promise<void>
}

type Answer<T> = T | undefined | Promise<T | undefined>

export interface Personality {
  /** Rows to add to the list of commands that /? shows. */
  help?: string[]
  onLogin?(guest: Guest): unknown
  onLogout?(guest: Guest): unknown
  /** Gets every line before it is read as a command. Return another line to replace it, or false to drop it. */
  onLine?(guest: Guest, line: string): Answer<string | false>
  /** `name` is the word after the slash, in capitals. Return true if you have handled the command. */
  onCommand?(guest: Guest, name: string, text: string): Answer<boolean>
  /** Called for /R and /P. Return the text that should follow "NAME rolls", or nothing for the usual text. */
  onRoll?(guest: Guest, roll: Roll): Answer<string>
}
