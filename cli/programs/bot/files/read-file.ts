import type { Problem } from '../../../../shared/common/config/parse'
import { causeOf, codeOf, Refusal } from '../../../../shared/common/model/errors'
import { problemIn } from '../../../../shared/node/config/file'
import { beforeDosEnd, encodingWarningFor } from '../../../../shared/node/util/text-encoding'
import { readTextFile } from '../../../../shared/node/util/text-file'

const MAX_PROBLEMS_SHOWN = 20

/** Throws a `Refusal` that lists the problems of a file, if it has any. */
export const refuseIfProblems = (path: string, problems: Problem[]): void => {
  if (problems.length > 0)
    throw new Refusal(
      problems
        .slice(0, MAX_PROBLEMS_SHOWN)
        .map((problem) => problemIn(path, problem))
        .join('\n'),
    )
}

/** A missing file counts as empty. */
export async function readBotFile(path: string): Promise<{ text: string; encodingWarning?: string }> {
  try {
    const decoded = await readTextFile(path)
    const text = beforeDosEnd(decoded.text).replace(/[\0\ufeff]/g, '')
    return { text, encodingWarning: encodingWarningFor(path, decoded) }
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return { text: '' }
    throw new Refusal(`Cannot read ${path}: ${causeOf(error)}.`)
  }
}
