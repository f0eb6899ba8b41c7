// The `bot:` functions that tell a script about the bot, build patterns, and give it the log and the store.
import Biwa from 'biwascheme'
import { nickOf } from '../../../../shared/common/model/person'
import type { Network } from '../../../../shared/common/network/network'
import type { IrcNetwork } from '../../../../shared/node/irc/irc-network'
import { spellServer } from '../../../../shared/node/irc/server'
import { ownNickOn } from '../core/bot-network'
import type { WorkQueue } from '../core/work-queue'
import { withValue, type ScriptStore } from '../files/saved-state'
import { apply, type NativeProcedure } from '../scheme/engine'
import { WrongArgument } from '../scheme/errors'
import { schemeRandom } from '../scheme/guile'
import { quoteRegExp, toRegExp } from '../scheme/regexps'
import { asString, fromStoredValue, list, toStoredValue } from '../scheme/values'
import type { ScriptRunner } from './script-runner'

const MAX_STORED_CHARACTERS = 1_000_000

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

export interface ScriptUtilityDependencies {
  network: Network
  irc?: IrcNetwork
  joinedChannels: ReadonlySet<number>
  store: ScriptStore
  queue: WorkQueue
  scripts: ScriptRunner
}

export function utilityFunctions(dependencies: ScriptUtilityDependencies): Record<string, NativeProcedure> {
  const { network, irc, joinedChannels, store, queue, scripts } = dependencies
  const toMe = () => `${quoteRegExp(ownNickOn(network))}([:,] *| +|$)`
  const logPort = new Biwa.Port.CustomOutput((text) => scripts.write(text))
  return {
    getnickname: () => ownNickOn(network),
    getserver: () => irc?.connection.server?.host ?? false,
    getserverlist: () => list(irc?.connection.options.servers.map(spellServer) ?? []),
    getchannels: () => list([...joinedChannels].map((channel) => network.nameOf(channel))),
    random: schemeRandom,
    caller: () => (scripts.current.trigger.person ? nickOf(scripts.current.trigger.person.handle) : false),
    'caller-id': () => scripts.current.trigger.person?.sender ?? false,
    log(...messages) {
      for (const message of messages) {
        const value = Biwa.isProcedure(message) ? apply(message) : message
        if (value !== Biwa.undef) scripts.write(Biwa.to_display(value))
      }
      scripts.flush()
    },
    logport: () => logPort,
    flushport: () => scripts.flush(),
    // Messages never wait in a buffer, so all that is left to flush is the values that scripts have stored.
    flush: () => queue.add(() => store.flush()),
    'match-not-channel': (pattern) => BEFORE_TEXT + anywhereIn(asString(pattern)),
    'match-to-me': (pattern) => `^([^ ]+ [#&][^ ]* )?${toMe()}${anywhereIn(asString(pattern))}`,
    'sent-to-me?': (text) => toRegExp(`^${toMe()}`, 'i').test(asString(text)),
    'ctcp-quote': (text) =>
      Array.from(asString(text), (character) => CTCP_ESCAPES[character] ?? character).join(''),
    fetch: (key, otherwise = false) => {
      const stored = new Map(store.value.values).get(asString(key))
      return stored === undefined ? otherwise : fromStoredValue(stored)
    },
    store(key, value) {
      const data = toStoredValue(value)
      if (JSON.stringify(data).length > MAX_STORED_CHARACTERS)
        throw new WrongArgument(`up to ${MAX_STORED_CHARACTERS} characters`)
      store.update({ values: withValue(store.value.values, asString(key), data) })
    },
  }
}
