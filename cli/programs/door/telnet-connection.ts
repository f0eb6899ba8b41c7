import type { Socket } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { TokenBucket } from '../../../shared/node/util/token-bucket'
import { LIMITS } from './limits'
import { isVt100, plainText, SplitScreen, type TerminalSize } from './screens'
import { Telnet } from './telnet'
import { LineAssembler, type CallerInput } from './line-assembler'

const KEEP_ALIVE_MS = 60_000
const CLOSE_DELAY_MS = 2000

const clamp = (least: number, value: number, most: number): number => Math.max(least, Math.min(value, most))

/** One telnet connection, as lines in and text out. Nothing here ever waits for the caller to read. */
export class TelnetConnection {
  terminalType = ''
  isOpen = true
  readonly address: string
  private size: TerminalSize = { columns: 80, rows: 24 }
  private screen?: SplitScreen
  private readonly lines: CallerInput[] = []
  private wakeReader?: () => void
  private readonly telnet: Telnet
  private readonly input = new LineAssembler((line) => this.lines.push(line))
  private readonly lineBudget = new TokenBucket(LIMITS.burst, LIMITS.linesPerSecond)
  private readonly byteBudget = new TokenBucket(LIMITS.bytesPerSecond, LIMITS.bytesPerSecond)
  private isThrottled = false
  private needsDrawing = false

  constructor(private readonly socket: Socket) {
    this.address = socket.remoteAddress ?? ''
    socket.setNoDelay().setKeepAlive(true, KEEP_ALIVE_MS)
    socket.on('error', () => undefined).on('close', () => this.end())
    socket.on('end', () => this.wakeReader?.()).on('data', (chunk: Buffer) => this.receive(chunk))
    this.telnet = new Telnet({
      send: (bytes) => this.write(bytes),
      onData: (bytes) => this.input.take(bytes),
      onTerminalType: (name) => (this.terminalType ||= name.replace(/[^\w.+-]/g, '')),
      onSize: (columns, rows) =>
        this.resize({ columns: clamp(20, columns || 80, 500), rows: clamp(5, rows || 24, 200) }),
    })
  }

  get isSplit(): boolean {
    return this.screen !== undefined
  }

  /** Returns undefined once the caller has gone. */
  async nextLine(): Promise<CallerInput | undefined> {
    while (this.isOpen && this.lines.length === 0 && !this.socket.readableEnded) {
      this.resumeReading()
      await new Promise<void>((resolve) => (this.wakeReader = resolve))
    }
    const wait = this.lineBudget.take()
    if (wait > 0 && this.isOpen) await sleep(wait)
    return this.isOpen ? this.lines.shift() : undefined
  }

  async ask(prompt: string, { isSecret = false } = {}): Promise<CallerInput | undefined> {
    this.telnet.setEcho(isSecret)
    this.write(prompt)
    const answer = await this.nextLine()
    this.telnet.setEcho(false)
    if (isSecret) this.write('\r\n')
    return answer
  }

  print(text: string): void {
    this.write(this.screen?.print(text, this.input.draft) ?? plainText(text, this.size))
  }

  setStatus(status: string): void {
    this.write(this.screen?.setStatus(status, this.input.draft) ?? '')
  }

  /** Switches to a split screen if this type of terminal can show one, and otherwise to plain lines. */
  useTerminal(terminalType: string): void {
    this.write(this.screen?.close() ?? '')
    this.screen = isVt100(terminalType) ? new SplitScreen(this.size) : undefined
    this.telnet.setKeyByKey(this.isSplit)
    this.write(this.screen?.draw(this.size, this.input.draft) ?? '')
  }

  hangUp(farewell: string): void {
    if (!this.isOpen) return
    this.useTerminal('')
    this.print(farewell)
    this.end()
    // Keep reading: closing with unread input sends a TCP reset, which can make the caller lose the farewell.
    this.socket.end().resume()
    setTimeout(() => this.socket.destroy(), CLOSE_DELAY_MS).unref()
  }

  private end(): void {
    this.isOpen = false
    this.wakeReader?.()
  }

  private write(data: string | Buffer): void {
    if (!this.isOpen || data.length === 0) return
    this.socket.write(data)
    if (this.socket.writableLength > LIMITS.unreadBytes) this.socket.destroy()
  }

  private resize(size: TerminalSize): void {
    if (size.columns === this.size.columns && size.rows === this.size.rows) return
    this.size = size
    // A redraw costs far more than the few bytes that ask for it, so it is charged extra and put off when
    // over the limit.
    if (this.byteBudget.take(LIMITS.bytesPerSecond / 20) > 0) this.needsDrawing = true
    else this.write(this.screen?.draw(size, this.input.draft) ?? '')
  }

  /** When a caller sends too much, the socket is paused for a while. Their input is delayed, and none of it is lost. */
  private receive(chunk: Buffer): void {
    if (!this.isOpen) return
    this.socket.cork()
    this.telnet.receive(chunk)
    this.write(this.screen?.inputRow(this.input.draft) ?? '')
    this.socket.uncork()
    this.wakeReader?.()
    const pauseMs = this.byteBudget.take(chunk.length)
    if (pauseMs > 0 || this.lines.length > LIMITS.burst) this.socket.pause()
    if (pauseMs === 0) return
    this.isThrottled = true
    setTimeout(() => {
      this.isThrottled = false
      if (this.needsDrawing) this.write(this.screen?.draw(this.size, this.input.draft) ?? '')
      this.needsDrawing = false
      this.resumeReading()
    }, pauseMs).unref()
  }

  private resumeReading(): void {
    if (!this.isThrottled && this.lines.length <= LIMITS.burst) this.socket.resume()
  }
}
