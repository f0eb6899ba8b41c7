import { memo, useMemo, useState, type MouseEvent, type ReactNode } from 'react'
import { directionAfter } from '../../../shared/common/mentions/direction'
import type { AmendedLine } from '../../../shared/common/model/amendments'
import type { UnsentLine } from '../../../shared/common/model/line'
import { describeAside } from '../../../shared/common/rules/describe'
import { parseMarkup } from '../../../shared/common/text/markup/parse'
import { isCompact, preferences, useStation } from '../../state/station'
import { openContextMenu, personProps } from '../../state/targets'
import { mentionNames, mentionsIn, whyTextIsForMe } from '../../state/mentions'
import { TextButton } from '../../ui/TextButton'
import { ConfirmationBar } from '../announcements/ConfirmationBar'
import { AttachedFile } from '../attachments/AttachedFile'
import { Handle } from '../people/Handle'
import { shownTextOf } from './copied-text'
import { discardLine, takeBackLine } from './given-up'
import { deleteLine } from './line-actions'
import { LineTools, Reactions } from './LineTools'
import { Quote } from './Quote'
import { RichText } from './RichText'
import type { Receipt } from './rows'
import { selectionAt } from './selection'
import { Time } from './Time'
import { Avatar } from '../people/Avatar'
import { LineMarks } from './LineMarks'
import type { Placing } from './runs'

/** Matches box drawing, tabs and runs of spaces, which show that the writer has aligned the text in columns. */
const LINED_UP = /[─-▟\t]|\S {3,}\S|^ {2}/m

/** Code blocks and tables line up by themselves, so the words around them keep the usual font. */
const isLinedUp = (text: string): boolean =>
  LINED_UP.test(text) && !parseMarkup(text).some(({ type }) => type === 'codeBlock' || type === 'table')

const DRAWING = /[─-▟]/

interface Props extends Partial<Placing> {
  line: UnsentLine | AmendedLine
  receipt?: Receipt
  isGivenUp?: boolean
  isPicked: boolean
}

/**
 * Gives the label that stands before a line's text, and the text to show. If the result has no `text`, the label is
 * shown alone.
 */
function presentationOf(line: UnsentLine): { label?: ReactNode; text?: string } {
  const text = shownTextOf(line)
  switch (line.kind) {
    case 'say':
    case 'action':
    case 'noise':
      return { text }
    case 'topic':
      return text === ''
        ? { label: <span className="preface">cleared the topic</span> }
        : { label: <span className="preface">set the topic</span>, text }
    case 'roll':
      return { label: <span className="dice">rolls</span>, text }
  }
}

function Words({ line }: { line: UnsentLine }) {
  const { label, text } = presentationOf(line)
  const names = useStation(mentionNames)
  const mentions = useMemo(() => mentionsIn(text ?? '', line.toAll, names), [text, line.toAll, names])
  if (text === undefined || (text === '' && line.file)) return label
  return (
    <>
      {label}
      <span
        className="text"
        dir={directionAfter(mentions, text)}
        data-color={line.color || undefined}
        data-lined-up={isLinedUp(text) || undefined}
      >
        {text === '' ? <i>A scrambled line</i> : <RichText text={text} mentions={mentions} />}
      </span>
    </>
  )
}

function onContextMenu(event: MouseEvent, line: AmendedLine): void {
  const clicked = event.target instanceof Element ? event.target : undefined
  openContextMenu(event, {
    type: 'line',
    line,
    url: clicked?.closest('a')?.href,
    picture: event.currentTarget.querySelector<HTMLImageElement>('.thumbnail img') ?? undefined,
    selection: selectionAt(event.currentTarget),
  })
}

/** One line in the log. In the compact layout every line has its time and name, and otherwise only a run's first. */
export const SpeechRow = memo(function SpeechRow(props: Props) {
  const { line, receipt = 'sent', isGivenUp, isPicked, startsRun = true, color } = props
  const { id, text, kind, channel, reply, file } = line
  const sent = 'time' in line ? line : undefined
  const [isPointedAt, setPointedAt] = useState(false)
  const mustWait = useStation(
    ({ connection, access }) => !sent && ('problem' in connection || (access[channel] ?? 'open') !== 'open'),
  )
  // The line is judged again when a name or a watch word changes.
  const [names, watchWords] = [useStation(mentionNames), useStation(() => preferences().Watch)]
  const forMe = useMemo(() => whyTextIsForMe(line, names, watchWords), [line, names, watchWords])
  const hasColumns = useStation(isCompact)
  const isWrapped = useStation(() => preferences().Wrap)
  const state = sent ? 'sent' : isGivenUp ? 'not sent' : mustWait ? 'waiting' : 'sending'
  const time = sent ? <Time time={sent.time} /> : <span className="no-time" />
  const name = (
    <button className="speaker" tabIndex={-1} {...personProps(line)}>
      <Handle person={line} color={color} isShort={!isWrapped} />
    </button>
  )
  return (
    <div
      className="row speech"
      data-starts-run={startsRun || undefined}
      data-line={id}
      data-kind={kind}
      data-state={state}
      data-aside={line.aside?.scope}
      data-picked={isPicked || undefined}
      data-mention={forMe}
      data-drawing={DRAWING.test(text) || undefined}
      onContextMenu={(event) =>
        sent
          ? onContextMenu(event, sent)
          : openContextMenu(event, { type: 'unsent', text: selectionAt(event.currentTarget) || text })
      }
      // The tools would get in the way of a drag that selects text.
      onMouseMove={({ buttons }) => buttons === 0 && setPointedAt(true)}
      onMouseLeave={() => setPointedAt(false)}
    >
      {hasColumns || !startsRun ? (
        time
      ) : (
        <span className="portrait" {...personProps(line)}>
          <Avatar person={line} color={color} />
        </span>
      )}
      <div className="said">
        {hasColumns
          ? name
          : startsRun && (
              <div className="byline">
                {name}
                {time}
              </div>
            )}
        <div className="body">
          {reply && <Quote channel={channel} reply={reply} />}
          {line.aside && <span className="tag aside-mark">{describeAside(line.aside)}</span>}
          <Words line={line} />
          {file && <AttachedFile channel={channel} file={file} line={sent} deleteLine={deleteLine} />}
          {line.asksToConfirm && <ConfirmationBar line={sent} />}
          {sent?.reactions && <Reactions line={sent} />}
          {state === 'not sent' && (
            <span className="given-up">
              {text !== '' && <TextButton label="Write again" run={() => takeBackLine(line)} />}
              <TextButton label="Discard" run={() => discardLine(line)} />
            </span>
          )}
        </div>
      </div>
      <LineMarks line={line} state={state} receipt={receipt} />
      {sent && isPointedAt && <LineTools line={sent} />}
    </div>
  )
})
