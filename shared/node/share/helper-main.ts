// The helper process: it does one station's work on the share, and is killed if that hangs.
import { codeOf, messageOf } from '../../common/model/errors'
import { allowBlocking } from './file-calls'
import { FolderShare } from './folder-share'
import type { HelperMessage, HelperRequest } from './share'
import { closeStraySockets } from './stray-sockets'

closeStraySockets()

// A parent that has gone is dealt with below.
const send = (message: HelperMessage): void =>
  void process.send?.(message, undefined, undefined, () => undefined)

const share = new FolderShare(process.argv[2] ?? '', (name) => send({ type: 'change', name }))

allowBlocking()

// A new folder must have its parent's mode from the first moment, or a colleague may find it closed.
process.umask(0)

process.on('message', ({ id, operation, args }: HelperRequest) => {
  const perform = share[operation].bind(share) as (...args: unknown[]) => Promise<unknown>
  perform(...args).then(
    (value) => send({ type: 'result', id, value }),
    (error: unknown) => send({ type: 'failure', id, message: messageOf(error), code: codeOf(error) }),
  )
})

// process.exit() would wait for calls that are stuck on the share.
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'))

// Ctrl-C reaches the whole process group, and the parent still needs us to sign off.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => undefined)
