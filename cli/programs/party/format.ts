// Turns a text into rows for the terminal, following the options bs, control, cols and wrap.
import type { ChannelOption, Options } from '../../../shared/common/rules/options'
import { CONTROL_CHARACTERS, showControls, splitLines } from '../../../shared/common/text/text'
import { wrap } from '../../terminal/columns'

const CONTINUATION_INDENT = '    '

const renderControl = (character: string, { on, see }: ChannelOption): string =>
  see ? showControls(character) : on ? character : ''

export function formatRows(text: string, options: Options, terminalColumns: number | undefined): string[] {
  const columns = Number(options.cols.value) || terminalColumns || 80
  return splitLines(text).flatMap((line, at) => {
    const row = (at === 0 ? line : CONTINUATION_INDENT + line).replace(CONTROL_CHARACTERS, (character) =>
      character === '\t'
        ? character
        : renderControl(character, character === '\b' ? options.bs : options.control),
    )
    return options.wrap.on ? wrap(row, columns, Number(options.wrap.value)) : row
  })
}
