/**
 * A procedure of ours got an argument that it cannot use. `defineProcedure` puts the procedure's name before the
 * message.
 */
export class WrongArgument extends Error {
  constructor(wanted: string) {
    super(`wanted ${wanted}`)
  }
}

export class TimeLimitExceeded extends Error {}
