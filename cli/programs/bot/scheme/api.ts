// The bot: functions and constants. Each is also there under its older name, with bot- in front.
import Biwa from 'biwascheme'
import { Refusal } from '../../../../shared/common/model/errors'
import { nickOf, type Speech } from '../../../../shared/common/model/line'
import { spellServer } from '../../../../shared/node/irc/server'
import type { Bot, Cause } from '../bot'
import { command } from '../commands/command'
import { changeLevel } from '../commands/lists'
import { BUILT_IN } from '../commands/table'
import { FRIEND, LEVELS, MASTER, numberUpTo, PROTECTIONS } from '../lists'
import { withValue } from '../memory'
import { apply, define, type Native } from './engine'
import { random } from './guile'
import { HOOK_TYPES, OLDER_NAMES, withHook, type HookType } from './hooks'
import { quoteRegExp, toRegExp } from './regexps'
import { EXTENSIONS, type Scripts } from './scripts'
import { asNumber, asProcedure, asString, asText, fromJson, isSymbol, itemsOf, list, toJson } from './values'

const MAX_ARGUMENTS = 20
const MAX_STORED_CHARACTERS = 1_000_000

/** These do what the command of that name does. */
const AS_COMMANDS =
  `addshit adduser ban cycle deban delserver delshit deluser deop die do invite join keep kick kickban lock mode nextserver
  nick op part reconnect server setfloodrate setversion tban tkban topic unlock`.split(/\s+/)

/** Guile's own modules, of which we have what we have from the start. */
const GUILE_MODULES = /^(ice-9|srfi|guile|the-bot-module)\b/

/** What comes before the text in a public line: the sender and the channel. */
const BEFORE_TEXT = '^[^ ]+ [#&][^ ]* '

const anywhereIn = (pattern: string): string =>
  pattern.startsWith('^') ? `(${pattern.slice(1)})` : `.*(${pattern})`

const CTCP_ESCAPES: Partial<Record<string, string>> = {
  '\\': '\\\\',
  '\x01': '\\a',
  '\0': '\x100',
  '\n': '\x10n',
  '\r': '\x10r',
  '\x10': '\x10\x10',
}

const CONSTANTS = {
  ...Object.fromEntries(LEVELS.map((name, level) => [`user-${name}`, level])),
  ...Object.fromEntries(PROTECTIONS.map((name, level) => [`protection/${name}`, level])),
  'aop/no': 0,
  'aop/yes': 1,
}

/** They only ask for something to be done, and give 0. A failure is logged with the script's file. */
function deedsOf(bot: Bot, scripts: Scripts): Record<string, Native> {
  const deed =
    (name: string, work: (cause: Cause, ...args: string[]) => unknown): Native =>
    (...values) => {
      const [{ file, cause }, args] = [scripts.now, values.map(asText)]
      if (args.length < work.length - 1) throw new Error(`wanted ${work.length - 1} arguments`)
      bot.later(() => work(cause, ...args), `${file}: bot:${name}`)
      return 0
    }
  const speaking = (name: string, speech: Partial<Speech>) =>
    deed(name, (cause, target, text) => bot.send(target, { ...speech, text }, cause))
  const run = (name: string, cause: Cause, args: string[]) =>
    bot.commands.runForScript(BUILT_IN.get(name) ?? LEVEL_CHANGE, args, cause)
  const querying = (name: string, isAnswer: boolean) =>
    deed(name, async (cause, target, verb, text) => {
      await bot.query(target, `${verb} ${text}`.trim(), isAnswer, cause)
      if (!isAnswer && !cause.isOurOwn)
        bot.hook('send/ctcp', { ...cause, isOurOwn: true }, bot.nick, target, verb, text)
    })
  return {
    ...Object.fromEntries(
      AS_COMMANDS.map((name) => [name, deed(name, (cause, ...args) => run(name, cause, args))]),
    ),
    say: speaking('say', {}),
    msg: speaking('msg', {}),
    action: speaking('action', { kind: 'action' }),
    notice: speaking('notice', { isNotice: true }),
    reply: deed('reply', (cause, text) => bot.reply(cause, text)),
    'send-ctcp': querying('send-ctcp', false),
    'send-ctcp-reply': querying('send-ctcp-reply', true),
    'dcc-chat-send': deed('dcc-chat-send', (cause, address, text) => bot.chats.send(address, text, cause)),
    // The manual has an address between the name and the port.
    addserver: deed('addserver', (cause, host, ...rest) =>
      run('addserver', cause, /^(\+?\d+)?$/.test(rest[0] ?? '') ? [host, ...rest] : rest),
    ),
    'change-command-level': deed('change-command-level', (cause, first, second, ...third) => {
      if (third.length > 0) return run('', cause, [first, second, ...third])
      const [name, found] = bot.commands.find(first) ?? []
      if (name === undefined || !found) throw new Refusal(`There is no command ${first}.`)
      // Chat text is evaluated for a master only.
      if (/^(execute|loadscript)$/.test(name)) throw new Refusal(`${name} stays with masters.`)
      return bot.commands.all.set(name, { ...found, level: numberUpTo(MASTER, 'level', second) })
    }),
  }
}

const LEVEL_CHANGE = command(FRIEND, 'NICK|MASK CHANNELS LEVEL', "Change someone's level", changeLevel)

function definitionsOf(bot: Bot, scripts: Scripts): Record<string, Native> {
  function addHook(
    type: unknown,
    pattern: unknown,
    procedure: unknown,
    priority: unknown = 0,
    fallsThrough: unknown = true,
    name: unknown = 'DEFAULT',
  ): void {
    if (!isSymbol(type) || !Object.hasOwn(HOOK_TYPES, type.name))
      throw new Error('wanted a type of hook, such as hooks/public')
    scripts.hooks = withHook(scripts.hooks, {
      type: type.name as HookType,
      pattern: asString(pattern),
      expression: toRegExp(type.name === 'timer' ? '' : asString(pattern), 'i'),
      procedure: asProcedure(procedure),
      priority: asNumber(priority),
      fallsThrough: fallsThrough !== false,
      name: asString(name),
      file: scripts.now.file,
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
      { procedure: asProcedure(procedure), file: scripts.now.file },
      needs !== false,
    ]
    const total = numberUpTo(MAX_ARGUMENTS, 'number of arguments', asText(count))
    const [, usage = '', summary = asString(help)] = /^([^a-z]*): (.*)$/.exec(asString(help)) ?? []
    const made = command(
      numberUpTo(MASTER, 'level', asText(level)),
      usage,
      summary,
      ({ cause, channel }, ...args) => {
        const all = [...(needsChannel ? [bot.network.nameOf(channel)] : []), ...args].slice(0, total)
        return scripts.call(callback, cause, all)
          ? undefined
          : "That command's script has failed. The bot's log says why."
      },
    )
    bot.commands.all.set(asString(name).toLowerCase(), {
      ...made,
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
    delcommand: (name) => bot.commands.all.delete(asString(name).toLowerCase()),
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

function questionsOf(bot: Bot, scripts: Scripts): Record<string, Native> {
  const { irc, store } = bot.parts
  const toMe = () => `${quoteRegExp(bot.nick)}([:,] *| +|$)`
  const logPort = new Biwa.Port.CustomOutput((text) => scripts.write(text))
  return {
    getnickname: () => bot.nick,
    getserver: () => irc?.wire.server?.host ?? false,
    getserverlist: () => list(irc?.wire.options.servers.map(spellServer) ?? []),
    getchannels: () => list([...bot.channels].map((channel) => bot.network.nameOf(channel))),
    random,
    caller: () => (scripts.now.cause.person ? nickOf(scripts.now.cause.person.handle) : false),
    'caller-id': () => scripts.now.cause.person?.sender ?? false,
    log(...messages) {
      for (const message of messages) {
        const value = Biwa.isProcedure(message) ? apply(message) : message
        if (value !== Biwa.undef) scripts.write(Biwa.to_display(value))
      }
      scripts.flush()
    },
    logport: () => logPort,
    flushport: () => scripts.flush(),
    // What is sent never waits in a buffer, so this is left to write what scripts have stored.
    flush: () => bot.later(() => store.flush()),
    'match-not-channel': (pattern) => BEFORE_TEXT + anywhereIn(asString(pattern)),
    'match-to-me': (pattern) => `^([^ ]+ [#&][^ ]* )?${toMe()}${anywhereIn(asString(pattern))}`,
    'sent-to-me?': (text) => toRegExp(`^${toMe()}`, 'i').test(asString(text)),
    'ctcp-quote': (text) =>
      Array.from(asString(text), (character) => CTCP_ESCAPES[character] ?? character).join(''),
    fetch: (key, otherwise = false) => {
      const stored = new Map(store.value.values).get(asString(key))
      return stored === undefined ? otherwise : fromJson(stored)
    },
    store(key, value) {
      const data = toJson(value)
      if (JSON.stringify(data).length > MAX_STORED_CHARACTERS)
        throw new Error(`wanted up to ${MAX_STORED_CHARACTERS} characters`)
      store.update({ values: withValue(store.value.values, asString(key), data) })
    },
  }
}

export function defineBotApi(bot: Bot, scripts: Scripts): void {
  const functions = { ...deedsOf(bot, scripts), ...definitionsOf(bot, scripts), ...questionsOf(bot, scripts) }
  for (const prefix of ['bot:', 'bot-']) {
    for (const [name, native] of Object.entries(functions)) define(prefix + name, native)
    for (const [name, value] of Object.entries(CONSTANTS)) Biwa.CoreEnv[prefix + name] = value
  }
  for (const name of [...Object.keys(HOOK_TYPES), ...Object.keys(OLDER_NAMES)])
    Biwa.CoreEnv[`hooks/${name}`] = Biwa.Sym(OLDER_NAMES[name] ?? name)
  define('%bot:load-extensions', () => list(EXTENSIONS))
  for (const name of ['load', 'primitive-load', 'load-from-path'])
    Biwa.CoreEnv[name] = Biwa.CoreEnv['bot:load']
}
