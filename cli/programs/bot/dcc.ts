import { BlockList, connect, isIP, type Socket } from 'node:net'
import { causeOf, Refusal } from '../../../shared/common/model/errors'
import { addressOf, nickOf, type Person } from '../../../shared/common/model/line'
import { splitLines } from '../../../shared/common/text/text'
import type { Bot, Cause } from './bot'

const IDLE_MS = 10 * 60_000
const CONNECT_MS = 20_000
const MAX_CHATS = 50
const MAX_LINE_CHARACTERS = 4000
const MAX_UNREAD_BYTES = 256 * 1024

interface Chat {
  person: Person
  /** On a share there is none, and private messages carry the chat. */
  socket?: Socket
  since: number
  timer?: NodeJS.Timeout
}

function blockOf(...networks: string[]): BlockList {
  const list = new BlockList()
  for (const [address = '', bits] of networks.map((network) => network.split('/')))
    list.addSubnet(address, Number(bits), isIP(address) === 6 ? 'ipv6' : 'ipv4')
  return list
}

const NEVER = blockOf('0.0.0.0/8', '169.254.0.0/16', '224.0.0.0/3', '::/128', 'fe80::/10', 'ff00::/8')
const LOOPBACK = blockOf('127.0.0.0/8', '::1/128')

const isIn = (list: BlockList, host: string): boolean => list.check(host, isIP(host) === 6 ? 'ipv6' : 'ipv4')

/** Where "DCC CHAT chat ADDRESS PORT" asks us to call. Throws a `Refusal` for a place that is none of a user's. */
export function parseOffer(text: string, serverHost: string): { host: string; port: number } {
  const [, address = '', portText] = /^DCC CHAT \S+ (\S+) (\d{1,5})$/i.exec(text.trim()) ?? []
  const isNumber = /^\d{1,10}$/.test(address) && Number(address) < 2 ** 32
  const host = isNumber
    ? [24, 16, 8, 0].map((shift) => (Number(address) >>> shift) & 0xff).join('.')
    : address
  const port = Number(portText)
  const isServerHere = serverHost === 'localhost' || isIn(LOOPBACK, serverHost)
  if (
    !isIP(host) ||
    !(port >= 1024 && port <= 65_535) ||
    isIn(NEVER, host) ||
    (isIn(LOOPBACK, host) && !isServerHere)
  )
    throw new Refusal('The bot does not call that address and port.')
  return { host, port }
}

/** Conversations with the bot alone: DCC CHAT on IRC, and private messages on a share. */
export class Chats {
  /** By address. */
  readonly open = new Map<string, Chat>()

  constructor(private readonly bot: Bot) {}

  /** @param onLine Gets each line that they type. */
  accept(person: Person, offer: string, onLine: (text: string, cause: Cause) => void): void {
    if (!this.bot.isTrusted(person)) throw new Refusal('DCC CHAT is for those in the user list.')
    const address = addressOf(person)
    const place = parseOffer(offer, this.bot.parts.irc?.wire.server?.host ?? '')
    if (this.open.size >= MAX_CHATS) throw new Refusal('There are too many chats already.')
    const socket = connect({ ...place, timeout: CONNECT_MS }).setEncoding('utf8')
    let pending = ''
    socket.on('timeout', () => socket.destroy(new Error('it does not answer')))
    socket.on('error', (error) => this.bot.parts.log(`DCC CHAT with ${address}: ${causeOf(error)}`))
    socket.on('close', () => this.open.get(address)?.socket === socket && this.end(address))
    socket.on('connect', () => this.begin(person, socket.setTimeout(0)))
    socket.on('data', (text: string) => {
      const lines = (pending + text).split(/\r?\n/)
      pending = lines.pop() ?? ''
      if (pending.length > MAX_LINE_CHARACTERS) socket.destroy(new Error('a line is too long'))
      for (const line of lines) onLine(line.slice(0, MAX_LINE_CHARACTERS), { person, chat: address })
    })
  }

  /** Call for each line. On a share, the first begins the chat. */
  hear(cause: Cause & { person: Person }, text: string): void {
    const address = addressOf(cause.person)
    if (!this.open.has(address) && this.open.size < MAX_CHATS) this.begin(cause.person)
    this.open.get(address)?.timer?.refresh()
    this.bot.hook('dcc/chat-message', cause, address, text)
  }

  async send(address: string, text: string, cause: Cause): Promise<void> {
    const { person, socket } =
      this.open.get(address) ??
      [...this.open.values()].find((chat) => nickOf(chat.person.handle) === address) ??
      {}
    if (!person) throw new Refusal(`There is no chat with ${address}.`)
    if (!socket) return this.bot.send(nickOf(person.handle), { text }, { ...cause, person })
    if (this.bot.mayAnswer(cause))
      socket.write(
        splitLines(text)
          .map((line) => `${line}\n`)
          .join(''),
      )
    if (socket.writableLength > MAX_UNREAD_BYTES) socket.destroy()
  }

  end(address: string): void {
    const chat = this.open.get(address)
    if (!chat) return
    this.open.delete(address)
    clearTimeout(chat.timer)
    chat.socket?.destroy()
    this.bot.hook('dcc/chat-end', {}, address)
  }

  private begin(person: Person, socket?: Socket): void {
    const address = addressOf(person)
    this.end(address)
    this.open.set(address, {
      person,
      socket,
      since: Date.now(),
      timer: setTimeout(() => this.end(address), IDLE_MS),
    })
    this.bot.hook('dcc/chat-begin', { person }, address)
  }
}
