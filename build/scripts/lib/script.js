// How a script reports its progress, and how it ends.

/** A failure whose message says all that the user needs, so it is printed without a stack trace. */
export class SetupError extends Error {}

/** @param {string} text */
export function printNotice(text) {
  console.error(`[cb-radio] ${text}`)
}

/** @param {() => Promise<number> | number} script Gives the exit status. */
export async function runScript(script) {
  try {
    process.exitCode = await script()
  } catch (error) {
    if (!(error instanceof SetupError)) throw error
    printNotice(error.message)
    process.exitCode = 1
  }
}
