// What the commands that the desktop app has too mean here.
import { Client } from '../../../shared/common/commands/client/client'
import type { ClientHost } from '../../../shared/common/commands/client/host'
import { localDateTime } from '../../../shared/common/text/dates'
import { comparableHandle } from '../../../shared/common/model/handles'
import { nickOf } from '../../../shared/common/model/line'
import type { Member } from '../../../shared/common/network/network'
import { withinReadLimit } from '../../../shared/common/rules/channel-status'
import { countOf, splitWord } from '../../../shared/common/text/text'
import { IrcNetwork } from '../../../shared/node/irc/irc-network'
import { ircLine } from '../../../shared/node/irc/lines'
import { Station } from '../../../shared/node/station/station'
import { readForTransmitting, readLines } from '../../../shared/node/util/text-file'
import type { Chat } from './chat'
import { pathOf } from './commands/local'
import { askWho, sendTo } from './commands/people'
import { runIrcInput } from './commands/run-input'
import { recall } from './overlays'

const NICKS_PER_QUESTION = 15

async function nicksOnIrc({ wire }: IrcNetwork, names: readonly string[]): Promise<string[]> {
  const nicks = names.map(nickOf)
  const questions = Array.from({ length: Math.ceil(nicks.length / NICKS_PER_QUESTION) }, (_, at) =>
    ircLine(['ISON', ...nicks.slice(at * NICKS_PER_QUESTION, (at + 1) * NICKS_PER_QUESTION)]),
  )
  return (await wire.exchange(questions, /^303$/)).flatMap(({ params }) => params[1]?.split(' ') ?? [])
}

/** Those who are invisible to a WHO of everyone still show on our own channels. */
async function everyoneOnIrc(chat: Chat, irc: IrcNetwork): Promise<Member[]> {
  const rows = (
    await Promise.all(
      ['*', ...chat.channels.map((channel) => chat.nameOf(channel))].map((mask) => askWho(irc, mask)),
    )
  ).flat()
  const members = rows.map(({ nick, flags }) => ({
    handle: nick,
    sender: nick,
    channels: [],
    away: flags.startsWith('G') ? '' : undefined,
  }))
  return [...new Map(members.map((member) => [member.sender, member])).values()]
}

export function clientFor(chat: Chat): Client {
  const { network, screen, keyboard } = chat
  const host: ClientHost = {
    goldKey: 'F1',
    preferences: () => chat.habits,
    remember: (change) => (chat.habits = { ...chat.habits, ...change }),
    tell: (text) => chat.tell(text),
    note: (text) => chat.tell(text),
    alarm(text) {
      chat.broadcast(text, true)
      chat.tell(text)
      screen.beep()
    },
    clearScreen: () => screen.clear(),
    recall: () =>
      recall(chat, (text) => void host.send('*', text).catch((error: unknown) => chat.complain(error))),

    splitName: splitWord,
    send: (name, text) => sendTo({ chat, client }, name, { text }),
    async sendFile(name, path) {
      const [place, file] = [await chat.placeCalled(name), await readForTransmitting(pathOf(path))]
      const limit =
        network instanceof Station && typeof place === 'number'
          ? network.rooms.roomOf(place).readLimit
          : undefined
      const { lines, warning } = withinReadLimit(file.lines, limit)
      for (const text of [file.warning, warning]) if (text !== undefined) chat.tell(text)
      await keyboard.interruptibly(async (signal) => {
        for (const [at, text] of lines.entries()) {
          if (signal.aborted) {
            chat.tell(`Stopped after ${countOf(at, 'line')}.`)
            return
          }
          await network.say(place, { text, fromFile: true, beep: false, color: false })
        }
      })
    },
    readLines: (path) => readLines(pathOf(path)),
    run: (line) => runIrcInput({ chat, client }, line),

    everyone: async () => (network instanceof IrcNetwork ? everyoneOnIrc(chat, network) : network.who()),
    async whoIsOn(names) {
      const nicks =
        network instanceof IrcNetwork
          ? await nicksOnIrc(network, names)
          : network.who().map(({ handle }) => nickOf(handle))
      return names.filter((name) => nicks.map(comparableHandle).includes(comparableHandle(nickOf(name))))
    },
    async whoWas(name) {
      if (network instanceof IrcNetwork) network.wire.send(ircLine(['WHOWAS', name]))
      if (!(network instanceof Station)) return
      const { handle, sender, lastSeen } = await network.contacts.find(name)
      chat.tell(
        `${handle}, with the key ${sender}, was last seen ${lastSeen === undefined ? 'long ago' : localDateTime(lastSeen)}`,
      )
    },
    query: async (name, text) => network.query(await chat.placeCalled(name), text),
  }
  const client = new Client(host)
  return client
}
