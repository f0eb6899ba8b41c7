import Biwa from 'biwascheme'
import { messageOf, Refusal } from '../../../../shared/common/model/errors'
import { list } from './values'

const ESCAPES: Partial<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  t: '\t',
  n: '\n',
  r: '\r',
  0: '\0',
  '\n': '',
}

/** BiwaScheme's, with Guile's keywords and strings. Its own takes the quote in "\\" for an escaped one. */
class Reader extends Biwa.Parser {
  override _parseString(): string {
    const [whole, body] = /^((?:[^"\\]|\\.)*)"/s.exec(this.txt.slice(this.i)) ?? []
    if (whole === undefined || body === undefined) throw new Error('a string is not closed')
    this.i += whole.length
    return body.replace(/\\(?:x([\da-f]{2});?|(.))/gis, (_, hex?: string, letter = '') =>
      hex === undefined
        ? (ESCAPES[letter as string] ?? (letter as string))
        : String.fromCharCode(parseInt(hex, 16)),
    )
  }

  override _parseSharp(token: string): unknown {
    return token.startsWith('#:') ? list([Biwa.Sym('quote'), Biwa.Sym(token)]) : super._parseSharp(token)
  }
}

export interface Form {
  form: unknown
  line: number
}

/** All of it, so that nothing of a broken file is run. */
export function readForms(source: string, file: string): Form[] {
  const text = source
    .replace(/\r\n?/g, '\n')
    .replaceAll('\f', ' ')
    .replace(/^#!.*?!#/s, (header) => header.replace(/./g, ''))
  const reader = new Reader(text)
  const forms: Form[] = []
  let [line, counted] = [1, 0]
  try {
    for (;;) {
      reader._skipAtmosphere()
      line += text.slice(counted, (counted = reader.i)).split('\n').length - 1
      const form = reader.getObject()
      if (form === Biwa.Parser.EOS) return forms
      forms.push({ form, line })
    }
  } catch (error) {
    const cause = /extraneous|extra close/.test(messageOf(error))
      ? 'a bracket is closed that was not opened'
      : /list|EOS/.test(messageOf(error))
        ? 'a bracket that is opened here is not closed'
        : messageOf(error).slice(0, 100)
    throw new Refusal(`${file}, line ${line}: ${cause}.`)
  }
}
