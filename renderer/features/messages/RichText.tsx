import { createContext, Fragment, memo, useContext, type MouseEvent, type ReactNode } from 'react'
import type { Mention } from '../../../shared/common/mentions/find'
import { parseMarkup } from '../../../shared/common/text/markup/parse'
import type { Piece, PlainPiece, TableCell, TablePiece } from '../../../shared/common/text/markup/pieces'
import { api } from '../../state/api'
import { attempt } from '../../state/feedback'
import { WithMentions } from '../mentions/WithMentions'
import { PathLink } from '../paths/PathLink'

/** Amounts, percentages and the like, which a spreadsheet sets against the right edge. */
const NUMBER = /^[\p{Sc}\s(+−-]*\d[\d\s.,']*[\p{Sc}%)]?$/u

function openLink(event: MouseEvent<HTMLAnchorElement>): void {
  event.preventDefault()
  if (event.button < 2) attempt(() => api.openUrl(event.currentTarget.href))
}

const Mentions = createContext<readonly Mention[]>([])

function PlainText({ piece }: { piece: PlainPiece }) {
  return <WithMentions text={piece.text} offset={piece.textStart} mentions={useContext(Mentions)} />
}

function Table({ rows }: Pick<TablePiece, 'rows'>) {
  const [headings = [], ...body] = rows
  const isNumberOrEmpty = (cell?: TableCell) =>
    cell?.pieces.every((piece) => piece.type === 'text' && NUMBER.test(piece.text)) ?? true
  const hasNumbers = headings.map((_, column) => body.every((row) => isNumberOrEmpty(row[column])))
  const rowOf = (cells: TableCell[], Cell: 'th' | 'td') => (
    <tr key={cells[0]?.start}>
      {cells.map(({ start, pieces }, column) => (
        <Cell key={start} dir="auto" data-number={hasNumbers[column] || undefined}>
          {showAll(pieces)}
        </Cell>
      ))}
    </tr>
  )
  return (
    <div className="cells">
      <table>
        <thead>{rowOf(headings, 'th')}</thead>
        <tbody>{body.map((cells) => rowOf(cells, 'td'))}</tbody>
      </table>
    </div>
  )
}

function show(piece: Piece): ReactNode {
  switch (piece.type) {
    case 'text':
      return <PlainText piece={piece} />
    case 'bold':
      return <strong>{showAll(piece.pieces)}</strong>
    case 'italic':
      return <em>{showAll(piece.pieces)}</em>
    case 'code':
      return <code>{piece.text}</code>
    case 'codeBlock':
      return (
        <code className="block" data-language={piece.language}>
          {piece.text}
        </code>
      )
    case 'link':
      return (
        <a href={piece.href} title={piece.href} onClick={openLink} onAuxClick={openLink}>
          {piece.text}
        </a>
      )
    case 'path':
      return <PathLink path={piece.text} />
    case 'table':
      return <Table rows={piece.rows} />
  }
}

const showAll = (pieces: readonly Piece[]): ReactNode =>
  pieces.map((piece) => <Fragment key={piece.start}>{show(piece)}</Fragment>)

/**
 * Shows a line's text with its markup. Copying finds its place in the typed text by counting characters, so a piece
 * must put its own text on the page and no other.
 */
export const RichText = memo(function RichText({
  text,
  mentions,
}: {
  text: string
  mentions: readonly Mention[]
}) {
  return <Mentions value={mentions}>{showAll(parseMarkup(text))}</Mentions>
})
