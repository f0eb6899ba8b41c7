import { dirname } from 'node:path'
import type { Setting } from '../../common/config/settings'
import { Refusal } from '../../common/model/errors'
import type { ProgramOutcome } from '../../common/model/program-outcome'
import { expandPath } from '../config/paths'
import { runProgram } from '../util/run-program'
import { requireSafeName } from './safe-names'
import { NAME_PLACEHOLDER, parseTemplate } from './template'

const TIMEOUT_MS = 15_000

const EXAMPLE =
  process.platform === 'win32'
    ? 'Page=msg \\N "You are wanted on CB Radio"'
    : `Page=sh -c 'echo You are wanted on CB Radio | write "$1"' page \\N`

const HOW_TO_SET_PAGE = `No command for paging is set. Add a line like this one to CB_SITE.CFG, where \\N stands for the name, and start again:\n${EXAMPLE}`

/** The program and the arguments that the Page= setting gives for a name. */
export function pageCommand(
  template: string,
  name: string,
  env: NodeJS.ProcessEnv,
  isWindows: boolean,
): [string, string[]] {
  if (template === '') throw new Refusal(HOW_TO_SET_PAGE)
  const { program, words } = parseTemplate(template, (text) => expandPath(text, env).expanded)
  if (program === '') throw new Refusal('Page= names no program. Start it with the program to run.')
  requireSafeName(name, program, words, isWindows)
  return [
    program,
    words.map((word) => word.map((piece) => (piece === NAME_PLACEHOLDER ? name : piece)).join('')),
  ]
}

/**
 * Runs the Page= command in the folder of the config file that set it. That folder is as trusted as the
 * command itself, while the current folder is not.
 */
export function pageColleague(
  { value, source }: Setting<string>,
  name: string,
  signal?: AbortSignal,
): Promise<ProgramOutcome> {
  const [program, args] = pageCommand(value, name.trim(), process.env, process.platform === 'win32')
  return runProgram(program, args, { cwd: dirname(source), timeoutMs: TIMEOUT_MS, signal })
}
