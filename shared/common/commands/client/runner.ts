import { messageOf, Refusal } from '../../model/errors'
import type { Person } from '../../model/person'
import { oneLine, splitWord } from '../../text/text'
import { isCommand } from '../../text/slashes'
import { parseAlarmTime } from './alarm-time'
import { changeNotify, describeWatched } from './preferences'
import type { ClientHost } from './host'

const MAX_SCRIPT_LINES = 10_000
const PING_TIMEOUT_MS = 30_000

type Timer = ReturnType<typeof setTimeout>

/**
 * Runs the shared commands that keep state during a run: /oops, /redirect, /leave, /script, /notify, /ping and the
 * like.
 */
export class ClientCommandRunner {
  private lastPrivate?: { name: string; text: string }
  private lastOnChannel?: string
  private alarm?: Timer
  private readonly runningScripts: string[] = []
  private scriptLines = 0
  private present: readonly string[] = []
  /** The pings that await an answer, by the token that the answer repeats. */
  private readonly pings = new Map<string, { sentAt: number; timer: Timer }>()

  constructor(readonly host: ClientHost) {}

  get isRunningScript(): boolean {
    return this.runningScripts.length > 0
  }

  /** Call for each line that the user sends. `name` is the recipient, or "*" for a channel. */
  noteSent(name: string, text: string): void {
    if (name === '*') this.lastOnChannel = text
    else this.lastPrivate = { name, text }
  }

  /** Takes "NAME TEXT", and sends the text after passing it through `change`. The name * is the current channel. */
  sendChanged(typed: string, change: (text: string) => string): Promise<void> {
    const [name, text] = this.host.splitName(typed)
    if (text === '') throw new Refusal('Give a name, or * for this channel, and then the text.')
    return this.host.send(name, change(text))
  }

  async oops(typed: string): Promise<void> {
    const [name, apology] = this.host.splitName(typed)
    const wrong = this.lastPrivate
    if (!wrong) throw new Refusal('You have sent no private message yet.')
    await this.host.send(name, wrong.text)
    await this.host.send(wrong.name, apology || 'Oops, please ignore that: it was not meant for you.')
    this.lastPrivate = { name, text: wrong.text }
  }

  redirect(name: string): Promise<void> {
    if (this.lastOnChannel === undefined) throw new Refusal('You have said nothing on a channel yet.')
    return this.host.send(this.host.splitName(name)[0], this.lastOnChannel)
  }

  setAlarm(text: string): void {
    const time = text === '' ? undefined : parseAlarmTime(text, Date.now())
    const wasSet = this.alarm !== undefined
    clearTimeout(this.alarm)
    this.alarm = time === undefined ? undefined : setTimeout(() => this.ring(), time - Date.now())
    if (time !== undefined) this.host.tell(`You will be told to leave at ${this.host.describeMoment(time)}.`)
    else this.host.tell(wasSet ? 'The alarm is off.' : 'No alarm is set. To leave a channel, use /part.')
  }

  /** Runs each line of a file as a command, with or without a slash. Stops at the first line that fails. */
  async runScript(path: string): Promise<void> {
    if (this.runningScripts.includes(path) || this.runningScripts.length >= 8)
      throw new Refusal(`${path} runs itself, or scripts are nested too deeply.`)
    const lines = await this.host.readLines(path)
    if (this.runningScripts.length === 0) this.scriptLines = 0
    this.runningScripts.push(path)
    try {
      for (const [at, line] of lines.map((each) => each.trim()).entries()) {
        if (/^([!#;]|$)/.test(line)) continue
        if (++this.scriptLines > MAX_SCRIPT_LINES)
          throw new Refusal(
            `Stopped, because a script can run up to ${MAX_SCRIPT_LINES} lines, counting the scripts that it calls.`,
          )
        const command = line.replace(/^\/*/, '/')
        // A path or a comment would be said on the channel.
        if (!isCommand(command)) throw new Refusal(`${path}, line ${at + 1}: That is not a command.`)
        await this.host.run(command).catch((error: unknown) => {
          throw new Refusal(`${path}, line ${at + 1}: ${messageOf(error)}`)
        })
      }
    } finally {
      this.runningScripts.pop()
    }
  }

  async watchFor(typed: string): Promise<void> {
    this.present = await changeNotify(this.host, typed)
  }

  /** Announces changes among the people on the /notify list. Call when someone may have come or gone. */
  async checkWatched(): Promise<void> {
    const { notify } = this.host.preferences()
    if (notify.length === 0) return
    const present = await this.host.whoIsOn(notify)
    for (const name of notify)
      if (present.includes(name) !== this.present.includes(name))
        this.host.tell(describeWatched(name, present))
    this.present = present
  }

  async whoIsAway(): Promise<void> {
    const rows = (await this.host.everyone()).flatMap(({ handle, away }) =>
      away === undefined ? [] : `${handle} is away${away && `: ${away}`}`,
    )
    this.host.tell(rows.join('\n') || 'Nobody is away.')
  }

  async ping(name: string): Promise<void> {
    const [token, sentAt] = [`${Date.now()} ${this.pings.size}`, Date.now()]
    const timer = setTimeout(
      () => this.endPing(token) && this.host.tell(`${name} has not answered the ping.`),
      PING_TIMEOUT_MS,
    )
    this.pings.set(token, { sentAt, timer })
    await this.host.query(name, `PING ${token}`).catch((error: unknown) => {
      this.endPing(token)
      throw error
    })
  }

  /** If a CTCP answer belongs to one of our pings, shows the time that it took and returns true. */
  takePingAnswer({ handle }: Person, answer: string): boolean {
    const [word, token] = splitWord(answer)
    const ping = word === 'PING' ? this.endPing(token) : undefined
    if (ping) this.host.tell(`${oneLine(handle, 32)} answered the ping in ${Date.now() - ping.sentAt} ms.`)
    return ping !== undefined
  }

  stop(): void {
    clearTimeout(this.alarm)
    for (const token of [...this.pings.keys()]) this.endPing(token)
  }

  private endPing(token: string) {
    const ping = this.pings.get(token)
    clearTimeout(ping?.timer)
    this.pings.delete(token)
    return ping
  }

  private ring(): void {
    this.alarm = undefined
    this.host.alarm('It is time to leave.')
  }
}
