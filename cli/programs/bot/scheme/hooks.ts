/** Each type, with the arguments that its procedure gets. */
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

export const OLDER_NAMES: Record<string, HookType> = {
  leave: 'part',
  'dcc/begin': 'dcc/chat-begin',
  'dcc/message': 'dcc/chat-message',
}

/** A procedure of a script, with the file that it came from. */
export interface Callback {
  procedure: unknown
  file: string
  /** How often it has run out of time. */
  overruns?: number
}

export interface Hook extends Callback {
  type: HookType
  pattern: string
  expression: RegExp
  priority: number
  fallsThrough: boolean
  name: string
}

/** One with the same type, pattern and name is replaced. */
export function withHook(hooks: readonly Hook[], hook: Hook): Hook[] {
  const others = hooks.filter(
    ({ type, pattern, name }) => type !== hook.type || pattern !== hook.pattern || name !== hook.name,
  )
  return [...others, hook].sort(
    (a, b) => b.priority - a.priority || Number(b.fallsThrough) - Number(a.fallsThrough),
  )
}

/** A pattern is tried on all the arguments, with spaces between, and on the last alone. */
export const matches = ({ type, expression }: Hook, args: readonly unknown[]): boolean =>
  type === 'timer' ||
  expression.test(args.filter((each) => typeof each === 'string').join(' ')) ||
  expression.test(String(args.at(-1)))
