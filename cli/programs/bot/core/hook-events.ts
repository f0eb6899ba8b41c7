import type { Trigger } from './trigger'

/** Each type of hook, with the arguments that its procedure gets. */
export const HOOK_TYPES = {
  action: 'from to action',
  ctcp: 'nick to command rest',
  'ctcp-reply': 'nick command rest',
  disconnect: 'server intentional',
  flood: 'nick',
  invite: 'nick channel',
  join: 'nick channel',
  kick: 'target from channel reason',
  message: 'nick message',
  mode: 'nick target modes',
  nickname: 'old-nick new-nick',
  notice: 'nick message',
  part: 'nick channel',
  public: 'nick channel message',
  'public-notice': 'nick channel message',
  raw: 'line',
  signoff: 'nick message',
  timer: 'time',
  topic: 'nick channel topic',
  'send/action': 'mynick to message',
  'send/ctcp': 'mynick to command message',
  'send/message': 'mynick to message',
  'send/public': 'mynick channel message',
  'dcc/chat-begin': 'address',
  'dcc/chat-end': 'address',
  'dcc/chat-message': 'address message',
}

export type HookType = keyof typeof HOOK_TYPES

export const OLDER_HOOK_NAMES: Record<string, HookType> = {
  leave: 'part',
  'dcc/begin': 'dcc/chat-begin',
  'dcc/message': 'dcc/chat-message',
}

type HookListener = (type: HookType, trigger: Trigger, args: readonly (string | boolean)[]) => void

/** The bot's parts announce here what scripts can hook, so that no part depends on the scripts. */
export class HookEvents {
  private readonly listeners: HookListener[] = []

  subscribe(listener: HookListener): void {
    this.listeners.push(listener)
  }

  /** The hooks run before this returns. Whatever they ask the bot to do waits in its queue. */
  emit(type: HookType, trigger: Trigger, ...args: (string | boolean)[]): void {
    for (const listener of this.listeners) listener(type, trigger, args)
  }
}
