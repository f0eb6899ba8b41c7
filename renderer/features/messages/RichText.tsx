import { TextWithUrls } from './TextWithUrls'

/** Matches a block between rows of three backticks, or text within one line between single backticks. */
const CODE = /(```[^]+?```|`[^`\n]+`)/

/** Shows a line's text with its code and URLs. No other markup is recognized. */
export function RichText({ text }: { text: string }) {
  const parts = text.split(CODE)
  const isBlock = (at: number) => at % 2 === 1 && parts[at]?.startsWith('```') === true
  return parts.map((part, at) => {
    if (isBlock(at))
      return (
        <code key={at} className="block">
          {part.slice(3, -3).replace(/^\n|\n$/g, '')}
        </code>
      )
    if (at % 2 === 1) return <code key={at}>{part.slice(1, -1)}</code>
    // A block ends with a line break of its own, so drop the one that was typed after it.
    return <TextWithUrls key={at} text={isBlock(at - 1) ? part.replace(/^\n/, '') : part} />
  })
}
