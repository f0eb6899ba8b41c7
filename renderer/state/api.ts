import type { Api, PreloadBridge } from '../../shared/common/ipc/contract'

declare global {
  interface Window {
    cb: PreloadBridge
  }
}

/** Sends requests to the main process. A request that fails rejects with a message that can be shown to the user. */
export const api = new Proxy({} as Api, {
  get: (_target, name: string) => async (argument: unknown) => {
    const reply = await window.cb.request(name, argument)
    if ('problem' in reply) throw new Error(reply.problem)
    return reply.value
  },
})
