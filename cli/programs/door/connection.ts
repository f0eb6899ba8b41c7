import type { Socket } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { TokenBucket } from '../../../shared/node/util/token-bucket'
import { LIMITS } from './limits'
import { isVt100, plainText, SplitScreen, type Size } from './screens'
import { Telnet } from './telnet'
import { Typing, type Typed } from './typing'

const KEEP_ALIVE_MS = 60_000
const LAST_WORDS_MS = 2000

const within = (least: number, value: number, most: number): number => Math.max(least, Math.min(value, most))

/** One telnet connection, as lines in and text out. Nothing here ever waits for the caller to read. */
export class Connection {
  terminalType = ''
  isOpen = true
  readonly address: string
  private size: Size = { columns: 80, rows: 24 }
  private screen?: SplitScreen
  private readonly lines: Typed[] = []
  private wake?: () => void
  private readonly telnet: Telnet
  private readonly typing = new Typing((line) => this.lines.push(line))
  private readonly linePace = new TokenBucket(LIMITS.burst, LIMITS.linesPerSecond)
  private readonly bytePace = new TokenBucket(LIMITS.bytesPerSecond, LIMITS.bytesPerSecond)
  private isResting = false
  private needsDrawing = false

  constructor(private readonly socket: Socket) {
    this.address = socket.remoteAddress ?? ''
    socket.setNoDelay().setKeepAlive(true, KEEP_ALIVE_MS)
    socket.on('error', () => undefined).on('close', () => this.end())
    socket.on('end', () => this.wake?.()).on('data', (chunk: Buffer) => this.receive(chunk))
    this.telnet = new Telnet({
      send: (bytes) => this.write(bytes),
      onData: (bytes) => this.typing.take(bytes),
      onTerminalType: (name) => (this.terminalType ||= name.replace(/[^\w.+-]/g, '')),
      onSize: (columns, rows) =>
        this.resize({ columns: within(20, columns || 80, 500), rows: within(5, rows || 24, 200) }),
    })
  }

  get isSplit(): boolean {
    return this.screen !== undefined
  }

  /** Gives undefined once the caller has gone. */
  async nextLine(): Promise<Typed | undefined> {
    while (this.isOpen && this.lines.length === 0 && !this.socket.readableEnded) {
      this.readOn()
      await new Promise<void>((resolve) => (this.wake = resolve))
    }
    const wait = this.linePace.take()
    if (wait > 0 && this.isOpen) await sleep(wait)
    return this.isOpen ? this.lines.shift() : undefined
  }

  async ask(prompt: string, { isSecret = false } = {}): Promise<Typed | undefined> {
    this.telnet.setEcho(isSecret)
    this.write(prompt)
    const answer = await this.nextLine()
    this.telnet.setEcho(false)
    if (isSecret) this.write('\r\n')
    return answer
  }

  print(text: string): void {
    this.write(this.screen?.print(text, this.typing.draft) ?? plainText(text, this.size))
  }

  setStatus(status: string): void {
    this.write(this.screen?.setStatus(status, this.typing.draft) ?? '')
  }

  /** Splits the screen if the terminal can do that. */
  useTerminal(terminalType: string): void {
    this.write(this.screen?.close() ?? '')
    this.screen = isVt100(terminalType) ? new SplitScreen(this.size) : undefined
    this.telnet.setKeyByKey(this.isSplit)
    this.write(this.screen?.draw(this.size, this.typing.draft) ?? '')
  }

  hangUp(lastWords: string): void {
    if (!this.isOpen) return
    this.useTerminal('')
    this.print(lastWords)
    this.end()
    // Unread input would turn the close into a reset, which can lose the last words.
    this.socket.end().resume()
    setTimeout(() => this.socket.destroy(), LAST_WORDS_MS).unref()
  }

  private end(): void {
    this.isOpen = false
    this.wake?.()
  }

  private write(data: string | Buffer): void {
    if (!this.isOpen || data.length === 0) return
    this.socket.write(data)
    if (this.socket.writableLength > LIMITS.unreadBytes) this.socket.destroy()
  }

  private resize(size: Size): void {
    if (size.columns === this.size.columns && size.rows === this.size.rows) return
    this.size = size
    // Drawing costs far more than the few bytes that ask for it.
    if (this.bytePace.take(LIMITS.bytesPerSecond / 20) > 0) this.needsDrawing = true
    else this.write(this.screen?.draw(size, this.typing.draft) ?? '')
  }

  /** A caller who sends too much is simply not read for a while, so nothing is lost. */
  private receive(chunk: Buffer): void {
    if (!this.isOpen) return
    this.socket.cork()
    this.telnet.receive(chunk)
    this.write(this.screen?.inputRow(this.typing.draft) ?? '')
    this.socket.uncork()
    this.wake?.()
    const rest = this.bytePace.take(chunk.length)
    if (rest > 0 || this.lines.length > LIMITS.burst) this.socket.pause()
    if (rest === 0) return
    this.isResting = true
    setTimeout(() => {
      this.isResting = false
      if (this.needsDrawing) this.write(this.screen?.draw(this.size, this.typing.draft) ?? '')
      this.needsDrawing = false
      this.readOn()
    }, rest).unref()
  }

  private readOn(): void {
    if (!this.isResting && this.lines.length <= LIMITS.burst) this.socket.resume()
  }
}
