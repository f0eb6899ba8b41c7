import {
  checkUsage,
  CLIENT_COMMANDS,
  type ClientCommand,
  type ClientCommandName,
} from '../../../../shared/common/commands/client/commands'
import { ClientCommandRunner } from '../../../../shared/common/commands/client/runner'
import type { Action } from './action'

function actionFor(client: ClientCommandRunner, name: string, { usage, run }: ClientCommand): Action {
  function withText(text: string): unknown {
    checkUsage(name, usage, text)
    return run(client, text)
  }
  return { run: () => withText(''), withText }
}

export const clientActions = (client: ClientCommandRunner) =>
  Object.fromEntries(
    Object.entries(CLIENT_COMMANDS).map(([name, command]) => [
      `typed.${name}`,
      actionFor(client, name, command),
    ]),
  ) as Record<`typed.${ClientCommandName}`, Action>
