import { StringDecoder } from 'node:string_decoder'
import { LIMITS } from './limits'

/** Stands for a line that was longer than the limit. Such a line is refused whole, since a cut one could mislead. */
const OVERLONG_LINE = Symbol('too long')

export type CallerInput = string | typeof OVERLONG_LINE

const graphemes = new Intl.Segmenter()

/** Turns what a caller types into lines, whether it comes key by key or a line at a time. Handles the erase keys. */
export class LineAssembler {
  /** The line that is being typed. */
  draft = ''
  private isTooLong = false
  private previous = ''
  private escape: 'none' | 'begun' | 'long' = 'none'
  private readonly decoder = new StringDecoder('utf8')

  constructor(private readonly onLine: (line: CallerInput) => void) {}

  take(bytes: Buffer): void {
    for (const character of this.decoder.write(bytes)) {
      if (!this.isInEscape(character)) this.takeKey(character)
      this.previous = character
    }
  }

  /** Arrow keys and the like send escape sequences, which have no meaning here. */
  private isInEscape(character: string): boolean {
    const before = this.escape
    const goesOn = before === 'begun' ? /[[O]/.test(character) : before === 'long' && /[ -?]/.test(character)
    this.escape = character === '\x1b' ? 'begun' : goesOn ? 'long' : 'none'
    return this.escape !== 'none' || (before === 'long' && character >= ' ')
  }

  private takeKey(key: string): void {
    if (key === '\r' || (key === '\n' && this.previous !== '\r')) {
      const line = this.isTooLong ? OVERLONG_LINE : this.draft
      this.clear()
      this.onLine(line)
    } else if (key === '\x04' && this.draft === '') this.onLine('/E')
    else if (key === '\x15' || key === '\x03') this.clear()
    else if (key === '\x17') this.draft = this.draft.slice(0, this.draft.trimEnd().lastIndexOf(' ') + 1)
    else if (key === '\x7f' || key === '\b')
      this.draft = this.draft.slice(0, graphemes.segment(this.draft).containing(this.draft.length - 1)?.index)
    else if (/\p{Cc}/u.test(key) && key !== '\t') return
    else if (this.draft.length >= LIMITS.lineCharacters) this.isTooLong = true
    else this.draft += key === '\t' ? ' ' : key
  }

  private clear(): void {
    this.draft = ''
    this.isTooLong = false
  }
}
