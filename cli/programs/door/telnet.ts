// The part of telnet that a chat needs: RFC 854, with echo (857), go-ahead (858), terminal type (1091) and size (1073).
const [SE, ERASE_CHARACTER, ERASE_LINE, SB, WILL, WONT, DO, DONT, IAC] = [
  240, 247, 248, 250, 251, 252, 253, 254, 255,
]
const [ECHO, NO_GO_AHEAD, TERMINAL_TYPE, WINDOW_SIZE] = [1, 3, 24, 31]
const [IS, SEND] = [0, 1]

const MAX_SUBNEGOTIATION_BYTES = 100

export interface TelnetDependencies {
  send: (bytes: Buffer) => void
  onData: (bytes: Buffer) => void
  onTerminalType: (name: string) => void
  onSize: (columns: number, rows: number) => void
}

/** Takes the commands out of what a caller sends, and answers them. */
export class Telnet {
  private state: 'data' | 'command' | 'option' | 'sub' | 'sub command' = 'data'
  private verb = 0
  private sub: number[] = []
  private readonly offered = new Set<number>()
  private hasAskedType = false

  constructor(private readonly links: TelnetDependencies) {
    this.send(IAC, DO, TERMINAL_TYPE, IAC, DO, WINDOW_SIZE)
  }

  /** While we say that we echo, the caller's terminal does not. */
  setEcho(isOurs: boolean): void {
    this.offer(ECHO, isOurs)
  }

  /** Has each key sent as it is pressed. */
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
        if (this.sub.length < MAX_SUBNEGOTIATION_BYTES) this.sub.push(byte)
      }
    }
    if (data.length > 0) this.links.onData(Buffer.from(data))
  }

  private send(...bytes: number[]): void {
    this.links.send(Buffer.from(bytes))
  }

  private offer(option: number, isOn: boolean): void {
    if (this.offered.has(option) === isOn) return
    this.offered[isOn ? 'add' : 'delete'](option)
    this.send(IAC, isOn ? WILL : WONT, option)
  }

  /** Gives the keys that it stands for. */
  private takeCommand(byte: number): number[] {
    this.verb = byte
    this.sub = []
    this.state = byte === SB ? 'sub' : byte >= WILL && byte <= DONT ? 'option' : 'data'
    return byte === ERASE_CHARACTER ? [0x7f] : byte === ERASE_LINE ? [0x15] : []
  }

  /** A refusal is never answered, so two peers cannot go on for ever. */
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
    const bytes = Buffer.from(this.sub)
    this.state = 'data'
    if (byte !== SE) return
    if (bytes[0] === TERMINAL_TYPE && bytes[1] === IS) this.links.onTerminalType(bytes.toString('latin1', 2))
    if (bytes[0] === WINDOW_SIZE && bytes.length === 5)
      this.links.onSize(bytes.readUInt16BE(1), bytes.readUInt16BE(3))
  }
}
