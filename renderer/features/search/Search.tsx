import { memo, useState, type KeyboardEvent } from 'react'
import type { AmendedLine } from '../../../shared/common/model/amendments'
import { CHANNELS, isPrivate } from '../../../shared/common/model/channels'
import { startOfDay } from '../../../shared/common/text/dates'
import { locateMatch } from '../../../shared/common/model/search'
import { countOf, oneLine } from '../../../shared/common/text/text'
import { textWithAttachment } from '../../../shared/common/network/transcript'
import type { LineKind } from '../../../shared/common/model/line'
import { displayTitleOf } from '../../state/channel-titles'
import { canShowConversation } from '../../state/conversations'
import { attempt } from '../../state/feedback'
import { jumpTo } from '../../state/picked-line'
import { useSavedState } from '../../state/saved-state'
import { Dialog } from '../../ui/dialog/Dialog'
import { closeDialog, showDialog } from '../../ui/dialog/store'
import { Icon } from '../../ui/Icon'
import { listControlProps, OptionList } from '../../ui/picker/OptionList'
import { highlightAfterKey } from '../../ui/picker/options'
import { Handle } from '../people/Handle'
import { Unsearched } from './Unsearched'
import { MAX_RESULTS, useSearch, type Fields, type Results } from './use-search'
import { timeFormats } from '../../state/times'

const LEAD_CHARACTERS = 40

/** The last search is kept, so that the user can look at one result and come back for the next. */
let lastFields: Fields = { text: '', from: '', channel: '', since: '', until: '' }

const keepFields = (fields: Fields): Fields => (lastFields = fields)

const KIND_PREFIXES: Record<LineKind, string> = { say: '', action: '', topic: 'Topic: ', noise: '', roll: '' }

const Hit = memo(function Hit({ line, wanted }: { line: AmendedLine; wanted: string }) {
  const words = oneLine(
    `${KIND_PREFIXES[line.kind]}${textWithAttachment(line).replaceAll('```', '')}`,
    Infinity,
  )
  const { start, end } = locateMatch(words, wanted) ?? { start: 0, end: 0 }
  return (
    <>
      <span className="place">
        <Handle person={line} />
        <bdi>
          {isPrivate(line.channel)
            ? `private, ${displayTitleOf(line.channel)}`
            : displayTitleOf(line.channel)}
        </bdi>{' '}
        <span className="detail">
          {timeFormats().date(line.time)} {timeFormats().time(line.time)}
        </span>
      </span>
      <span className="words" dir="auto">
        {start > LEAD_CHARACTERS && '…'}
        {words.slice(Math.max(0, start - LEAD_CHARACTERS), start)}
        <mark>{words.slice(start, end)}</mark>
        {words.slice(end, end + 200)}
      </span>
    </>
  )
})

function describe({ state, lines, day, problem, gaps = [], isFromCopy }: Results): string {
  const found = countOf(lines.length, 'line')
  return {
    idle: 'Type a word or a phrase, in any case and with or without accents.',
    searching: `Searching… ${found}${day === undefined ? '' : `, back to ${timeFormats().date(startOfDay(day))}`}`,
    stopped: `Stopped after ${found}. ${problem ?? ''}`.trim(),
    full: `The newest ${MAX_RESULTS} lines. For older ones, narrow the search.`,
    done:
      lines.length > 0
        ? `${found}.`
        : gaps.length > 0 || isFromCopy
          ? 'Nothing found in the lines that could be read.'
          : 'Nothing found. Try a shorter phrase, or wider filters.',
  }[state]
}

function Search({ initial }: { initial: Fields }) {
  const [fields, setFields] = useState(initial)
  const [results, stop] = useSearch(fields)
  const [at, setAt] = useState(0)
  const { lines } = results
  const conversations = useSavedState((saved) => saved.conversations).filter(canShowConversation)
  const bind = (name: keyof Fields) => ({
    value: fields[name],
    onChange({ target }: { target: { value: string } }) {
      setFields(keepFields({ ...fields, [name]: target.value }))
      setAt(0)
    },
  })

  function open(index: number): void {
    const line = lines[index]
    if (!line) return
    closeDialog()
    attempt(() => jumpTo(line.channel, line))
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return
    const next = highlightAfterKey(event.key, at, lines.length)
    if (next !== undefined) setAt(next)
    else if (event.key === 'Enter') open(at)
    else return
    event.preventDefault()
  }

  return (
    <Dialog title="Search" topic="help.reading" className="search">
      <input
        aria-label="Search for"
        placeholder="Search for"
        {...bind('text')}
        {...listControlProps('found', at, lines.length)}
        onKeyDown={onKeyDown}
      />
      <div className="filters">
        <label>
          Channel
          <select {...bind('channel')}>
            <option value="">All</option>
            {[...CHANNELS, ...conversations].map((channel) => (
              <option key={channel} value={channel}>
                {displayTitleOf(channel)}
              </option>
            ))}
          </select>
        </label>
        <label>
          Sender <input placeholder="Anyone" {...bind('from')} onKeyDown={onKeyDown} />
        </label>
        <label>
          From <input type="date" {...bind('since')} />
        </label>
        <label>
          To <input type="date" {...bind('until')} />
        </label>
      </div>
      <OptionList id="found" label="Results" at={at} onPick={open}>
        {lines.map((line) => (
          <Hit key={line.id} line={line} wanted={fields.text.trim()} />
        ))}
      </OptionList>
      <div className="progress">
        <p role="status" aria-busy={results.state === 'searching'} className={results.problem && 'problem'}>
          {describe(results)}
        </p>
        {results.state === 'searching' && (
          <button className="text-button" onClick={stop}>
            Stop
          </button>
        )}
      </div>
      {results.isFromCopy && (
        <p className="from-copy" role="note">
          The shared folder is away, so only this PC’s copy was searched. It may be incomplete or out of date.
        </p>
      )}
      <Unsearched gaps={results.gaps ?? []} />
      <button className="button plain" onClick={closeDialog}>
        <Icon name="close" label="Close search" />
      </button>
    </Dialog>
  )
}

export const showSearch = (text = ''): void =>
  showDialog(<Search initial={keepFields({ ...lastFields, text: text || lastFields.text })} />)
