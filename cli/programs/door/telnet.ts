// The part of telnet that a chat needs: RFC 854, with echo (857), go-ahead (858), terminal type (1091) and size (1073).
const [SE, ERASE_CHARACTER, ERASE_LINE, SB, WILL, WONT, DO, DONT, IAC] = [
  240, 247, 248, 250, 251, 252, 253, 254, 255,
]
const [ECHO, NO_GO_AHEAD, TERMINAL_TYPE, WINDOW_SIZE] = [1, 3, 24, 31]
const [IS, SEND] = [0, 1]

const MAX_SUBNEGOTIATION_BYTES = 100

interface TelnetDependencies {
  send: (bytes: Buffer) => void
  onData: (bytes: Buffer) => void
  onTerminalType: (name: string) => void
  onSize: (columns: number, rows: number) => void
}

/** Separates telnet's own commands from the data that a caller sends, and answers those commands. */
export class Telnet {
  private state: 'data' | 'command' | 'option' | 'sub' | 'sub command' = 'data'
  private verb = 0
  private subnegotiation: number[] = []
  private readonly offered = new Set<number>()
  private hasAskedType = false

  constructor(private readonly dependencies: TelnetDependencies) {
    this.send(IAC, DO, TERMINAL_TYPE, IAC, DO, WINDOW_SIZE)
  }

  /** While the door claims to echo, the caller's terminal does not show what is typed. That hides a password. */
  setEcho(isOurs: boolean): void {
    this.offer(ECHO, isOurs)
  }

  /** Asks the caller's terminal to send each key as it is pressed, instead of whole lines. */
  setKeyByKey(isOn: boolean): void {
    this.offer(NO_GO_AHEAD, isOn)
    this.offer(ECHO, isOn)
  }

  receive(chunk: Buffer): void {
    const data: number[] = []
    for (const byte of chunk) {
      const { state } = this
      if (state === 'data' && byte !== IAC) data.push(byte)
      else if (state === 'data') this.state = 'command'
      else if (state === 'command') data.push(...this.takeCommand(byte))
      else if (state === 'option') this.negotiate(byte)
      else if (state === 'sub' && byte === IAC) this.state = 'sub command'
      else if (state === 'sub command' && byte !== IAC) this.endSubnegotiation(byte)
      else {
        this.state = 'sub'
        if (this.subnegotiation.length < MAX_SUBNEGOTIATION_BYTES) this.subnegotiation.push(byte)
      }
    }
    if (data.length > 0) this.dependencies.onData(Buffer.from(data))
  }

  private send(...bytes: number[]): void {
    this.dependencies.send(Buffer.from(bytes))
  }

  private offer(option: number, isOn: boolean): void {
    if (this.offered.has(option) === isOn) return
    this.offered[isOn ? 'add' : 'delete'](option)
    this.send(IAC, isOn ? WILL : WONT, option)
  }

  /** Handles the byte after IAC. Returns the key that an erase command stands for, and otherwise nothing. */
  private takeCommand(byte: number): number[] {
    this.verb = byte
    this.subnegotiation = []
    this.state = byte === SB ? 'sub' : byte >= WILL && byte <= DONT ? 'option' : 'data'
    return byte === ERASE_CHARACTER ? [0x7f] : byte === ERASE_LINE ? [0x15] : []
  }

  /** WONT and DONT are never answered, so the two ends cannot keep answering each other for ever. */
  private negotiate(option: number): void {
    const { verb } = this
    this.state = 'data'
    if (verb === DO && !this.offered.has(option)) this.send(IAC, WONT, option)
    if (verb !== WILL || option === WINDOW_SIZE) return
    if (option !== TERMINAL_TYPE) this.send(IAC, DONT, option)
    else if (!this.hasAskedType) this.send(IAC, SB, TERMINAL_TYPE, SEND, IAC, SE)
    this.hasAskedType ||= option === TERMINAL_TYPE
  }

  private endSubnegotiation(byte: number): void {
    const bytes = Buffer.from(this.subnegotiation)
    this.state = 'data'
    if (byte !== SE) return
    if (bytes[0] === TERMINAL_TYPE && bytes[1] === IS)
      this.dependencies.onTerminalType(bytes.toString('latin1', 2))
    if (bytes[0] === WINDOW_SIZE && bytes.length === 5)
      this.dependencies.onSize(bytes.readUInt16BE(1), bytes.readUInt16BE(3))
  }
}
