import { TextWithUrls } from './TextWithUrls'

/** A block between three backticks, or a run within one line between single ones. */
const CODE = /(```[^]+?```|`[^`\n]+`)/

/** The only markup there is. */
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
    // A block brings its own line breaks.
    return <TextWithUrls key={at} text={isBlock(at - 1) ? part.replace(/^\n/, '') : part} />
  })
}
