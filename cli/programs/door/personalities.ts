import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Guest, Personality } from '../../../build/samples/room/modules/personality'
import type { Roll } from '../../../shared/common/model/dice'
import { messageOf, Refusal } from '../../../shared/common/model/errors'
import { rollDice } from '../../../shared/node/util/dice'
import { exists } from '../../../shared/node/util/portable-fs'
import { complain } from '../../lib/output'
import type { Caller } from './caller'
import { announceRoll, tell, type Call } from './user-commands'

const HOOKS = ['onLogin', 'onLogout', 'onLine', 'onCommand', 'onRoll']

/** Whatever such a hook gives is no answer, so the next module gets its turn. */
const quietly = (outcome: unknown): Promise<undefined> => Promise.resolve(outcome).then(() => undefined)

async function load(name: string, room: string): Promise<{ path: string; hooks: Personality }> {
  const path = /^[\w-]+$/.test(name) ? join(room, 'modules', `${name}.mjs`) : resolve(name)
  try {
    if (!(await exists(path))) throw new Error('it does not exist')
    const { default: hooks } = (await import(pathToFileURL(path).href)) as { default?: unknown }
    if (!(hooks instanceof Object)) throw new Error('its default export is not an object of hooks')
    const stray = Object.keys(hooks).find((key) => key !== 'help' && !HOOKS.includes(key))
    if (stray !== undefined) throw new Error(`${stray} is not a hook. They are ${HOOKS.join(', ')}`)
    return { path, hooks }
  } catch (error) {
    throw new Refusal(`Cannot load the module ${path}: ${messageOf(error)}.`)
  }
}

/** The door's modules, in the order given. One that throws is reported, and the door goes on without its answer. */
export class Personalities {
  private readonly guests = new WeakMap<Caller, Guest>()

  private constructor(private readonly modules: { path: string; hooks: Personality }[]) {}

  static async load(names: readonly string[], room: string): Promise<Personalities> {
    return new Personalities(await Promise.all(names.map((name) => load(name, room))))
  }

  get help(): string[] {
    return this.modules.flatMap(({ hooks }) => hooks.help ?? []).map((row) => `  ${row}`)
  }

  async greet(call: Call): Promise<void> {
    await this.first(call, (hooks, guest) => quietly(hooks.onLogin?.(guest)))
  }

  async seeOff(call: Call): Promise<void> {
    await this.first(call, (hooks, guest) => quietly(hooks.onLogout?.(guest)))
  }

  /** Gives undefined for a line that a module has dropped. */
  async rewrite(call: Call, typed: string): Promise<string | undefined> {
    let line = typed
    const isDropped = await this.first(call, async (hooks, guest) => {
      const answer = await hooks.onLine?.(guest, line)
      if (typeof answer === 'string') line = answer
      return answer === false || undefined
    })
    return isDropped ? undefined : line
  }

  async runCommand(call: Call, name: string, text: string): Promise<boolean> {
    return (
      (await this.first(
        call,
        async (hooks, guest) => (await hooks.onCommand?.(guest, name, text)) || undefined,
      )) === true
    )
  }

  async describeRoll(call: Call, rolled: Roll): Promise<string | undefined> {
    const answer = await this.first(call, (hooks, guest) => hooks.onRoll?.(guest, rolled))
    return typeof answer === 'string' ? answer : undefined
  }

  private async first<T>(
    call: Call,
    run: (hooks: Personality, guest: Guest) => T | Promise<T>,
  ): Promise<T | undefined> {
    for (const { path, hooks } of this.modules) {
      try {
        const answer = await run(hooks, this.guestFor(call))
        if (answer !== undefined) return answer
      } catch (error) {
        if (error instanceof Refusal) throw error
        complain(`The module ${path} failed: ${messageOf(error)}`)
      }
    }
    return undefined
  }

  private guestFor(call: Call): Guest {
    const { hall, caller } = call
    // A module need not wait for these, so they never reject.
    const reporting = (work: Promise<void>) => work.catch((error: unknown) => tell(call, [messageOf(error)]))
    const guest = this.guests.get(caller) ?? {
      name: caller.person.handle,
      job: hall.jobs.of(caller.person),
      isLeader: () => hall.chair.meeting?.leader.sender === caller.person.sender,
      tell: (text) => tell(call, [text]),
      say: (text) => reporting(hall.speak(caller, { text })),
      roll: rollDice,
      showRoll: (text, isSecret = false) => reporting(announceRoll(call, text, isSecret)),
    }
    this.guests.set(caller, guest)
    return guest
  }
}
