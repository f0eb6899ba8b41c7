// BiwaScheme's errors have no codes, and no class for each cause, so their text is all that tells them apart.
// Only this file depends on that text. Check it when BiwaScheme is upgraded.
import { messageOf } from '../../../../shared/common/model/errors'

/** Says why a source text could not be parsed, in plain words where brackets are the cause. */
export function describeParseError(error: unknown): string {
  const message = messageOf(error)
  if (/extraneous|extra close/.test(message)) return 'a bracket is closed that was not opened'
  if (/list|EOS/.test(message)) return 'a bracket that is opened here is not closed'
  return message.slice(0, 100)
}

/** The message of a failed evaluation, without the "execute: " that BiwaScheme puts first, or a final full stop. */
export const describeEvaluationError = (error: unknown): string =>
  messageOf(error)
    .replace(/^execute: |\.$/g, '')
    .slice(0, 500)
