import Biwa from 'biwascheme'
import { HOOK_TYPES, OLDER_HOOK_NAMES } from '../core/hook-events'
import { LEVELS, PROTECTIONS } from '../files/lists'
import { defineProcedure } from '../scheme/engine'
import { list } from '../scheme/values'
import { actionFunctions, type ScriptActionDependencies } from './actions'
import { definitionFunctions, type ScriptDefinitionDependencies } from './definitions'
import { SCRIPT_EXTENSIONS } from './script-runner'
import { utilityFunctions, type ScriptUtilityDependencies } from './utilities'

const CONSTANTS = {
  ...Object.fromEntries(LEVELS.map((name, level) => [`user-${name}`, level])),
  ...Object.fromEntries(PROTECTIONS.map((name, level) => [`protection/${name}`, level])),
  'aop/no': 0,
  'aop/yes': 1,
}

/** Defines the `bot:` functions and constants. Each also gets its older name, which starts with `bot-`. */
export function defineBotApi(
  dependencies: ScriptActionDependencies & ScriptDefinitionDependencies & ScriptUtilityDependencies,
): void {
  const functions = {
    ...actionFunctions(dependencies),
    ...definitionFunctions(dependencies),
    ...utilityFunctions(dependencies),
  }
  for (const prefix of ['bot:', 'bot-']) {
    for (const [name, native] of Object.entries(functions)) defineProcedure(prefix + name, native)
    for (const [name, value] of Object.entries(CONSTANTS)) Biwa.CoreEnv[prefix + name] = value
  }
  for (const name of [...Object.keys(HOOK_TYPES), ...Object.keys(OLDER_HOOK_NAMES)])
    Biwa.CoreEnv[`hooks/${name}`] = Biwa.Sym(OLDER_HOOK_NAMES[name] ?? name)
  defineProcedure('%bot:load-extensions', () => list(SCRIPT_EXTENSIONS))
  for (const name of ['load', 'primitive-load', 'load-from-path'])
    Biwa.CoreEnv[name] = Biwa.CoreEnv['bot:load']
}
