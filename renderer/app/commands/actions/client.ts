import {
  checkUsage,
  CLIENT_COMMANDS,
  type ClientCommand,
  type ClientCommandName,
} from '../../../../shared/common/commands/client/commands'
import { ClientCommandRunner } from '../../../../shared/common/commands/client/runner'
import type { Action } from './action'

function actionFor(runner: ClientCommandRunner, name: string, { usage, run }: ClientCommand): Action {
  function withText(text: string): unknown {
    checkUsage(name, usage, text)
    return run(runner, text)
  }
  return { run: () => withText(''), withText }
}

export const clientActions = (runner: ClientCommandRunner) =>
  Object.fromEntries(
    Object.entries(CLIENT_COMMANDS).map(([name, command]) => [
      `typed.${name}`,
      actionFor(runner, name, command),
    ]),
  ) as Record<`typed.${ClientCommandName}`, Action>
