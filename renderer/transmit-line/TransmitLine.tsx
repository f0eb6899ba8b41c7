import './transmit-line.css'
import type { ClipboardEvent } from 'react'
import { channelTitle } from '../../shared/common/channels'
import type { CbWindow } from '../../shared/common/layout'
import { MAX_MESSAGE_CHARACTERS, MESSAGE_LIMIT } from '../../shared/common/limits'
import { characterCount, formatNumber, isolate } from '../../shared/common/text'
import { useChannelName, useScrambling } from '../radio/store'
import { Attributes } from './Attributes'
import { makeWay } from './editing'
import { FileProgress } from './FileProgress'
import { editDraft, useDraft } from './store'

/** A draft may run over the limit, to be cut down by hand. Laying out much more would stall the page. */
const MAX_DRAFT_LENGTH = 4 * MAX_MESSAGE_CHARACTERS
const COUNTER_FROM = 0.9 * MAX_MESSAGE_CHARACTERS

export function TransmitLine(window: CbWindow) {
  const { text, problem, file } = useDraft(window)
  const name = useChannelName(window.channel)
  const scrambling = useScrambling(window.channel)
  const length = text.length > COUNTER_FROM ? characterCount(text) : 0

  function onPaste(event: ClipboardEvent): void {
    const pasted = event.clipboardData.getData('text/plain')
    if (text.length + pasted.length <= MAX_DRAFT_LENGTH) return
    event.preventDefault()
    editDraft(window, { problem: `That is too much to paste. ${MESSAGE_LIMIT}.` })
  }

  return (
    <>
      {file && <FileProgress place={window} file={file} />}
      <div className="transmit" data-help={file ? 'help.files' : 'help.transmit'}>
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
            placeholder={`Transmit${scrambling === 'clear' ? '' : ' scrambled'} on ${channelTitle(window.channel, name && isolate(name))}`}
            rows={1}
            dir="auto"
            value={text}
            onChange={({ target }) => editDraft(window, { text: target.value })}
            onBeforeInput={({ currentTarget, data }) => {
              if (characterCount(data) === 1 && data !== '\n') makeWay(currentTarget)
            }}
            onPaste={onPaste}
          />
          {length > COUNTER_FROM && (
            <span className="counter" data-over={length > MAX_MESSAGE_CHARACTERS || undefined}>
              {formatNumber(length)} / {formatNumber(MAX_MESSAGE_CHARACTERS)}
            </span>
          )}
          <Attributes place={window} />{' '}
        </div>
      </div>
    </>
  )
}
