import { useEffect, useState } from 'react'
import type { AmendedLine } from '../../../shared/common/model/amendments'
import { channelOfKey } from '../../../shared/common/model/channels'
import { startOfDay } from '../../../shared/common/text/dates'
import { messageOf } from '../../../shared/common/model/errors'
import type { Gap } from '../../../shared/common/model/gaps'
import { api } from '../../state/api'
import { useStation } from '../../state/station'
import { foldForSearch } from '../../../shared/common/text/text'
import { everyone } from '../../state/people'

const TYPING_PAUSE_MS = 200
export const MAX_RESULTS = 500

/** The search form's fields, as the user typed them. */
export interface Fields {
  text: string
  from: string
  channel: string
  since: string
  until: string
}

export interface Results {
  lines: AmendedLine[]
  /** What could not be searched. */
  gaps?: Gap[]
  /** The share is away, so only this PC's copy is searched. */
  isFromCopy?: boolean
  state: 'idle' | 'searching' | 'stopped' | 'full' | 'done'
  /** The oldest day that has been searched so far. */
  day?: string
  problem?: string
}

/** Lines carry only handles. So part of one colleague's full name, which the window shows, stands for their handle. */
function senderFilterFor(typed: string): string {
  const has = (text = '') => foldForSearch(text).includes(foldForSearch(typed))
  const [named, ...others] = everyone().filter(({ name }) => has(name))
  return named && others.length === 0 && !everyone().some(({ handle }) => has(handle)) ? named.handle : typed
}

async function run(fields: Fields, signal: AbortSignal, show: (results: Results) => void): Promise<void> {
  let lines: AmendedLine[] = []
  let gaps: Gap[] = []
  let isFromCopy = false
  const tell = (results: Omit<Results, 'lines'>) =>
    signal.aborted || show({ lines, gaps, isFromCopy, ...results })
  try {
    tell({ state: 'searching' })
    ;({ gaps, isFromCopy } = await api.startSearch({
      text: fields.text.trim(),
      from: senderFilterFor(fields.from.trim()),
      channel: fields.channel === '' ? undefined : channelOfKey(fields.channel),
      since: startOfDay(fields.since) || undefined,
      until: startOfDay(fields.until, 1) || undefined,
    }))
    while (!signal.aborted && lines.length < MAX_RESULTS) {
      const more = await api.moreResults()
      if (!more) break
      lines = [...lines, ...more.lines].slice(0, MAX_RESULTS)
      gaps = [...gaps, ...more.gaps]
      tell({ state: 'searching', day: more.day })
    }
    tell({ state: lines.length < MAX_RESULTS ? 'done' : 'full' })
  } catch (error) {
    tell({ state: 'stopped', problem: messageOf(error) })
  }
}

/**
 * Starts a search when the user pauses in changing the fields. Gives the results so far, and a function that stops
 * the search.
 */
export function useSearch(fields: Fields): [Results, () => void] {
  const [results, setResults] = useState<Results & { stop?: AbortController }>({ lines: [], state: 'idle' })
  // The search starts again when the share goes or comes back, since it then has another source.
  const isOffline = useStation(({ connection }) => connection.state === 'offline')
  useEffect(() => {
    const stop = new AbortController()
    const timer = setTimeout(() => {
      if ([fields.text, fields.from, fields.since, fields.until].every((field) => field.trim() === ''))
        setResults({ lines: [], state: 'idle' })
      else void run(fields, stop.signal, (some) => setResults({ ...some, stop }))
    }, TYPING_PAUSE_MS)
    return () => {
      clearTimeout(timer)
      stop.abort()
    }
  }, [fields, isOffline])
  function halt(): void {
    results.stop?.abort()
    setResults({ ...results, state: 'stopped' })
  }
  return [results, halt]
}
