import Biwa from 'biwascheme'
import { Refusal } from '../../../../shared/common/model/errors'
import { describeParseError } from './biwa-messages'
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

/** BiwaScheme's parser, with Guile's keywords and strings. The original takes the last quote of "\\" as escaped. */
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

interface Form {
  form: unknown
  line: number
}

/** Parses the whole source at once, so that no part of a file with a syntax error is run. */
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
    throw new Refusal(`${file}, line ${line}: ${describeParseError(error)}.`)
  }
}
