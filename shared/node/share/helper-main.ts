// The helper process. It makes one station's calls to the share, and is killed if a call hangs.
import { codeOf, messageOf } from '../../common/model/errors'
import { allowBlocking, isSlowShare } from './file-calls'
import { FolderShare } from './folder-share'
import { isWholeShareError, type HelperMessage, type HelperRequest } from './share'
import { closeStraySockets } from './stray-sockets'

closeStraySockets()

// A failure to send is ignored, because the "disconnect" handler below deals with a parent that has gone.
const send = (message: HelperMessage): void =>
  void process.send?.(message, undefined, undefined, () => undefined)

const share = new FolderShare(process.argv[2] ?? '', (name) => send({ type: 'change', name }))

allowBlocking()

// A new folder must have its parent's mode from the first moment, or a colleague could be denied access to it.
process.umask(0)

process.on('message', ({ id, operation, args }: HelperRequest) => {
  const perform = share[operation].bind(share) as (...args: unknown[]) => Promise<unknown>
  perform(...args).then(
    (value) => send({ type: 'result', id, value, isSlow: isSlowShare() }),
    (error: unknown) =>
      send({
        type: 'failure',
        id,
        message: messageOf(error),
        code: codeOf(error),
        isWholeShare: isWholeShareError(error),
        isSlow: isSlowShare(),
      }),
  )
})

// process.exit() would wait for calls that are stuck on the share.
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'))

// Ctrl-C reaches the whole process group, but the parent still needs this process in order to go off the air.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => undefined)
