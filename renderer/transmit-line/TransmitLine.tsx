import './transmit-line.css'
import type { ClipboardEvent, KeyboardEvent } from 'react'
import { channelTitle } from '../../shared/common/channels'
import type { CbWindow } from '../../shared/common/layout'
import { MAX_MESSAGE_CHARACTERS, MESSAGE_LIMIT } from '../../shared/common/limits'
import { characterCount, formatNumber, isolate } from '../../shared/common/text'
import { useChannelName } from '../radio/store'
import { editDraft, transmit, useDraft } from './store'

/** A draft may run over the limit, to be cut down by hand. Laying out much more would stall the page. */
const MAX_DRAFT_LENGTH = 4 * MAX_MESSAGE_CHARACTERS
const COUNTER_FROM = 0.9 * MAX_MESSAGE_CHARACTERS

export function TransmitLine(window: CbWindow) {
  const { text, problem } = useDraft(window)
  const name = useChannelName(window.channel)
  const length = text.length > COUNTER_FROM ? characterCount(text) : 0

  function onKeyDown(event: KeyboardEvent): void {
    // The Enter that confirms an input method's word is not ours.
    if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return
    event.preventDefault()
    void transmit(window)
  }

  function onPaste(event: ClipboardEvent): void {
    const pasted = event.clipboardData.getData('text/plain')
    if (text.length + pasted.length <= MAX_DRAFT_LENGTH) return
    event.preventDefault()
    editDraft(window, { problem: `That is too much to paste. ${MESSAGE_LIMIT}.` })
  }

  return (
    <div className="transmit">
      {problem !== undefined && (
        <p className="problem" role="alert">
          {problem}
        </p>
      )}
      <div className="transmit-box">
        <span className="prompt" aria-hidden>
          ›
        </span>
        <textarea
          aria-label="Transmit"
          placeholder={`Transmit on ${channelTitle(window.channel, name && isolate(name))}`}
          rows={1}
          dir="auto"
          value={text}
          onChange={({ target }) => editDraft(window, { text: target.value })}
          onKeyDown={onKeyDown}
          onPaste={onPaste}
        />
        {length > COUNTER_FROM && (
          <span className="counter" data-over={length > MAX_MESSAGE_CHARACTERS || undefined}>
            {formatNumber(length)} / {formatNumber(MAX_MESSAGE_CHARACTERS)}
          </span>
        )}
      </div>
    </div>
  )
}
