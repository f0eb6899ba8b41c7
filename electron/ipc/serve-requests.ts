import { ipcMain, type WebContents } from 'electron'
import { messageOf, Refusal } from '../../shared/common/model/errors'
import { REQUESTS, type Handlers, type Reply, type RequestName } from '../../shared/common/ipc/contract'
import { traceWithoutMessage, type DiagnosticLog } from '../../shared/node/profile/diagnostic-log'

const isRequest = (name: unknown): name is RequestName =>
  typeof name === 'string' && Object.hasOwn(REQUESTS, name)

/** Answers the renderer's requests. Requests from any other frame are refused, and each argument is checked first. */
export function serveRequests(renderer: WebContents, handlers: Promise<Handlers>, log: DiagnosticLog): void {
  ipcMain.handle('request', async ({ senderFrame }, name: unknown, argument: unknown): Promise<Reply> => {
    if (senderFrame !== renderer.mainFrame || !isRequest(name))
      return { problem: 'That request is not known.' }
    const parsed = REQUESTS[name].argument.safeParse(argument)
    if (!parsed.success) return { problem: `The request "${name}" was not well formed.` }
    try {
      const handler = (await handlers)[name] as (argument: unknown) => unknown
      return { value: await handler(parsed.data) }
    } catch (error) {
      if (!(error instanceof Refusal)) log.write(`The request ${name} failed: ${traceWithoutMessage(error)}`)
      return { problem: messageOf(error) }
    }
  })
}
