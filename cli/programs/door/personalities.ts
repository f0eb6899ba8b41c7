import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Guest, Personality } from '../../../build/samples/room/modules/personality'
import type { Roll } from '../../../shared/common/model/dice'
import { messageOf, Refusal } from '../../../shared/common/model/errors'
import { rollDice } from '../../../shared/node/util/dice'
import { exists } from '../../../shared/node/util/portable-fs'
import { printToStderr } from '../../lib/output'
import { tellCaller, type Caller } from './caller'
import type { DoorRules } from './door-rules'
import type { JobNumbers } from './job-numbers'
import type { LineRelay } from './line-relay'

/** A caller, and the parts of the door that a module can use for that caller through its `Guest`. */
interface GuestContext {
  caller: Caller
  jobs: JobNumbers
  rules: DoorRules
  relay: LineRelay
}

const HOOKS = ['onLogin', 'onLogout', 'onLine', 'onCommand', 'onRoll']

/** Waits for a hook and drops its result, so that `firstAnswer` goes on to the next module. */
const ignoringResult = (outcome: unknown): Promise<undefined> =>
  Promise.resolve(outcome).then(() => undefined)

async function load(name: string, room: string): Promise<{ path: string; hooks: Personality }> {
  const path = /^[\w-]+$/.test(name) ? join(room, 'modules', `${name}.mjs`) : resolve(name)
  try {
    if (!(await exists(path))) throw new Error('it does not exist')
    const { default: hooks } = (await import(pathToFileURL(path).href)) as { default?: unknown }
    if (!(hooks instanceof Object)) throw new Error('its default export is not an object of hooks')
    const stray = Object.keys(hooks).find((key) => key !== 'help' && !HOOKS.includes(key))
    if (stray !== undefined) throw new Error(`${stray} is not a hook. The hooks are ${HOOKS.join(', ')}`)
    return { path, hooks }
  } catch (error) {
    throw new Refusal(`Cannot load the module ${path}: ${messageOf(error)}.`)
  }
}

/**
 * The door's personality modules, in the order given. If a hook throws, the door reports that and goes on
 * without its answer.
 */
export class Personalities {
  private readonly guests = new WeakMap<Caller, Guest>()

  private constructor(private readonly modules: { path: string; hooks: Personality }[]) {}

  static async load(names: readonly string[], room: string): Promise<Personalities> {
    return new Personalities(await Promise.all(names.map((name) => load(name, room))))
  }

  get help(): string[] {
    return this.modules.flatMap(({ hooks }) => hooks.help ?? []).map((row) => `  ${row}`)
  }

  async runLoginHooks(call: GuestContext): Promise<void> {
    await this.firstAnswer(call, (hooks, guest) => ignoringResult(hooks.onLogin?.(guest)))
  }

  async runLogoutHooks(call: GuestContext): Promise<void> {
    await this.firstAnswer(call, (hooks, guest) => ignoringResult(hooks.onLogout?.(guest)))
  }

  /** Passes a typed line through each module's `onLine`. Returns undefined if a module drops the line. */
  async rewriteLine(call: GuestContext, typed: string): Promise<string | undefined> {
    let line = typed
    const isDropped = await this.firstAnswer(call, async (hooks, guest) => {
      const answer = await hooks.onLine?.(guest, line)
      if (typeof answer === 'string') line = answer
      return answer === false || undefined
    })
    return isDropped ? undefined : line
  }

  /** Returns whether a module took the command as its own. */
  async runCommand(call: GuestContext, name: string, text: string): Promise<boolean> {
    return (
      (await this.firstAnswer(
        call,
        async (hooks, guest) => (await hooks.onCommand?.(guest, name, text)) || undefined,
      )) === true
    )
  }

  async describeRoll(call: GuestContext, rolled: Roll): Promise<string | undefined> {
    const answer = await this.firstAnswer(call, (hooks, guest) => hooks.onRoll?.(guest, rolled))
    return typeof answer === 'string' ? answer : undefined
  }

  /** Runs a hook of each module in turn, until one returns something other than undefined. */
  private async firstAnswer<T>(
    call: GuestContext,
    run: (hooks: Personality, guest: Guest) => T | Promise<T>,
  ): Promise<T | undefined> {
    for (const { path, hooks } of this.modules) {
      try {
        const answer = await run(hooks, this.guestFor(call))
        if (answer !== undefined) return answer
      } catch (error) {
        if (error instanceof Refusal) throw error
        printToStderr(`The module ${path} failed: ${messageOf(error)}`)
      }
    }
    return undefined
  }

  private guestFor(call: GuestContext): Guest {
    const { caller, jobs, rules, relay } = call
    // A module need not await say() or showRoll(), so they must never reject. The caller is told of a failure instead.
    const reporting = (work: Promise<void>) =>
      work.catch((error: unknown) => tellCaller(call, [messageOf(error)]))
    const guest = this.guests.get(caller) ?? {
      name: caller.person.handle,
      job: jobs.of(caller.person),
      isLeader: () => rules.meeting?.leader.sender === caller.person.sender,
      tell: (text) => tellCaller(call, [text]),
      say: (text) => reporting(relay.speak(caller, { text })),
      roll: rollDice,
      showRoll: (text, isSecret = false) => reporting(relay.showRoll(caller, text, isSecret)),
    }
    this.guests.set(caller, guest)
    return guest
  }
}
