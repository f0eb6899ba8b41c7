// The `bot:` functions with which a script adds hooks, commands and timers, and loads other scripts.
import Biwa from 'biwascheme'
import type { Network } from '../../../../shared/common/network/network'
import { botCommand } from '../commands/command'
import type { BotCommandTable } from '../commands/table'
import { HOOK_TYPES, type HookType } from '../core/hook-events'
import { MASTER, numberUpTo } from '../files/lists'
import type { NativeProcedure } from '../scheme/engine'
import { WrongArgument } from '../scheme/errors'
import { toRegExp } from '../scheme/regexps'
import { asNumber, asProcedure, asString, asText, isSymbol, itemsOf } from '../scheme/values'
import { withHook } from './hooks'
import type { ScriptRunner } from './script-runner'

const MAX_ARGUMENTS = 20

/** Loading one of Guile's own modules does nothing, since whatever the bot has of them is always defined. */
const GUILE_MODULES = /^(ice-9|srfi|guile|the-bot-module)\b/

export interface ScriptDefinitionDependencies {
  network: Network
  commands: BotCommandTable
  scripts: ScriptRunner
}

export function definitionFunctions({
  network,
  commands,
  scripts,
}: ScriptDefinitionDependencies): Record<string, NativeProcedure> {
  function addHook(
    type: unknown,
    pattern: unknown,
    procedure: unknown,
    priority: unknown = 0,
    fallsThrough: unknown = true,
    name: unknown = 'DEFAULT',
  ): void {
    if (!isSymbol(type) || !Object.hasOwn(HOOK_TYPES, type.name))
      throw new WrongArgument('a type of hook, such as hooks/public')
    scripts.hooks = withHook(scripts.hooks, {
      type: type.name as HookType,
      pattern: asString(pattern),
      expression: toRegExp(type.name === 'timer' ? '' : asString(pattern), 'i'),
      procedure: asProcedure(procedure),
      priority: asNumber(priority),
      fallsThrough: fallsThrough !== false,
      name: asString(name),
      file: scripts.current.file,
    })
  }

  function addCommand(
    name: unknown,
    procedure: unknown,
    needs: unknown,
    count: unknown,
    level: unknown,
    help: unknown = 'From a script',
  ): void {
    const [callback, needsChannel] = [
      { procedure: asProcedure(procedure), file: scripts.current.file },
      needs !== false,
    ]
    const total = numberUpTo(MAX_ARGUMENTS, 'number of arguments', asText(count))
    const [, usage = '', summary = asString(help)] = /^([^a-z]*): (.*)$/.exec(asString(help)) ?? []
    const command = botCommand(
      numberUpTo(MASTER, 'level', asText(level)),
      usage,
      summary,
      ({ trigger, channel }, ...args) => {
        const all = [...(needsChannel ? [network.nameOf(channel)] : []), ...args].slice(0, total)
        return scripts.call(callback, trigger, all)
          ? undefined
          : "That command's script has failed. The bot's log says why."
      },
    )
    commands.all.set(asString(name).toLowerCase(), {
      ...command,
      needsChannel,
      argumentCount: Math.max(0, total - Number(needsChannel)),
    })
  }

  const moduleName = (spec: unknown) =>
    typeof spec === 'string'
      ? spec
      : itemsOf(spec)
          .map((part) => Biwa.to_display(part))
          .join('/')
  return {
    addhook: addHook,
    'add-hook': addHook,
    addcommand: addCommand,
    delcommand: (name) => commands.all.delete(asString(name).toLowerCase()),
    addtimer: (seconds, procedure) => scripts.addTimer(asNumber(seconds), asProcedure(procedure)),
    deltimer: (id) => scripts.deleteTimer(asNumber(id)),
    load: (name) => scripts.loadNamed(asString(name)),
    'load-module': (spec) => GUILE_MODULES.test(moduleName(spec)) || scripts.loadNamed(moduleName(spec)),
    'use-module': (spec) =>
      GUILE_MODULES.test(moduleName(spec)) ||
      scripts.loaded.has(scripts.find(moduleName(spec))) ||
      scripts.loadNamed(moduleName(spec)),
  }
}
