import { useMemo, useState, type KeyboardEvent } from 'react'
import { CHANNELS } from '../../../shared/common/model/channels'
import { searchTermsOf } from '../../../shared/common/model/search'
import { startOfDay } from '../../../shared/common/text/dates'
import { countOf } from '../../../shared/common/text/text'
import { displayTitleOf } from '../../state/channel-titles'
import { canShowConversation, talkTo } from '../../state/conversations'
import { attempt } from '../../state/feedback'
import { tune } from '../../state/layout'
import { jumpTo } from '../../state/picked-line'
import { useSavedState } from '../../state/saved-state'
import { timeFormats } from '../../state/times'
import { Dialog } from '../../ui/dialog/Dialog'
import { closeDialog, showDialog } from '../../ui/dialog/store'
import { Icon } from '../../ui/Icon'
import { listControlProps, OptionList } from '../../ui/picker/OptionList'
import { highlightAfterKey } from '../../ui/picker/options'
import { findDestinations } from './destinations'
import { DestinationHit, LineHit } from './Hits'
import { Unsearched } from './Unsearched'
import { MAX_RESULTS, useSearch, type Fields, type Results } from './use-search'

/** More people and channels than this would push the lines out of sight, so the rest are shown on request. */
const FIRST_DESTINATIONS = 3

/** The last search is kept, so that the user can look at one result and come back for the next. */
let lastFields: Fields = { text: '', from: '', channel: '', since: '', until: '' }

const keepFields = (fields: Fields): Fields => (lastFields = fields)

function describe(
  { state, lines, day, problem, gaps = [], isFromCopy }: Results,
  hasDestinations: boolean,
): string {
  const found = countOf(lines.length, 'line')
  return {
    idle: 'Type words in any order, or a phrase in quotes. People and channels are found too.',
    searching: `Searching… ${found}${day === undefined ? '' : `, back to ${timeFormats().date(startOfDay(day))}`}`,
    stopped: `Stopped after ${found}. ${problem ?? ''}`.trim(),
    full: `The newest ${MAX_RESULTS} lines. For older ones, narrow the search.`,
    done:
      lines.length > 0
        ? `${found}.`
        : gaps.length > 0 || isFromCopy
          ? 'Nothing found in the lines that could be read.'
          : hasDestinations
            ? 'No lines found.'
            : 'Nothing found. Try fewer words, or wider filters.',
  }[state]
}

function leaveFor(go: () => unknown): void {
  closeDialog()
  attempt(go)
}

function Search({ initial }: { initial: Fields }) {
  const [fields, setFields] = useState(initial)
  const [results, stop] = useSearch(fields)
  const [at, setAt] = useState(0)
  const [showsAll, setShowsAll] = useState(false)
  const terms = useMemo(() => searchTermsOf({ text: fields.text, asWords: true }), [fields.text])
  // The filters are about lines, so whoever sets one is not looking for a person or a channel.
  const isFiltered = [fields.from, fields.channel, fields.since, fields.until].some((each) => each !== '')
  const destinations = useMemo(() => (isFiltered ? [] : findDestinations(terms)), [isFiltered, terms])
  const conversations = useSavedState((saved) => saved.conversations).filter(canShowConversation)
  const bind = (name: keyof Fields) => ({
    value: fields[name],
    onChange({ target }: { target: { value: string } }) {
      setFields(keepFields({ ...fields, [name]: target.value }))
      setAt(0)
      setShowsAll(false)
    },
  })

  const isCut = !showsAll && destinations.length > FIRST_DESTINATIONS + 1
  const more = {
    view: <span className="more">Show {destinations.length - FIRST_DESTINATIONS} more</span>,
    pick: () => setShowsAll(true),
  }
  const rows = [
    ...(isCut ? destinations.slice(0, FIRST_DESTINATIONS) : destinations).map((destination) => ({
      view: <DestinationHit destination={destination} terms={terms} />,
      pick: () =>
        leaveFor(() => ('person' in destination ? talkTo(destination.person) : tune(destination.channel))),
    })),
    ...(isCut ? [more] : []),
    ...results.lines.map((line) => ({
      view: <LineHit key={line.id} line={line} terms={terms} />,
      pick: () => leaveFor(() => jumpTo(line.channel, line)),
    })),
  ]
  const open = (index: number) => rows[index]?.pick()

  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return
    const next = highlightAfterKey(event.key, at, rows.length)
    if (next !== undefined) setAt(next)
    else if (event.key === 'Enter') open(at)
    else return
    event.preventDefault()
  }

  return (
    <Dialog title="Search" topic="help.reading" className="search">
      <input
        aria-label="Search for"
        placeholder="Search for words, people or channels"
        {...bind('text')}
        {...listControlProps('found', at, rows.length)}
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
          From <input type="date" lang={timeFormats().dateFieldLocale} {...bind('since')} />
        </label>
        <label>
          To <input type="date" lang={timeFormats().dateFieldLocale} {...bind('until')} />
        </label>
      </div>
      <OptionList id="found" label="Results" at={at} onPick={open}>
        {rows.map(({ view }) => view)}
      </OptionList>
      <div className="progress">
        <p role="status" aria-busy={results.state === 'searching'} className={results.problem && 'problem'}>
          {describe(results, destinations.length > 0)}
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
