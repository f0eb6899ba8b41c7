import { useState, type KeyboardEvent } from 'react'
import { attempt } from '../../state/feedback'
import { forYouList } from '../../state/for-you'
import { useLogs } from '../../state/logs'
import { jumpTo } from '../../state/picked-line'
import { useIsUnreadKnown } from '../../state/read-marks'
import { useSavedState } from '../../state/saved-state'
import { linesToConfirm } from '../../state/to-confirm'
import { markReadIf } from '../../state/unread'
import { Dialog } from '../../ui/dialog/Dialog'
import { closeDialog, showDialog } from '../../ui/dialog/store'
import { Icon } from '../../ui/Icon'
import { OptionList } from '../../ui/picker/OptionList'
import { highlightAfterKey } from '../../ui/picker/options'
import { TextButton } from '../../ui/TextButton'
import { ForYouItem } from './ForYouItem'
import { ToConfirmList } from './ToConfirmList'

/** More unread lines than this come into the list as the newer ones are read. */
const MAX_SHOWN = 300

function ForYou() {
  useLogs()
  useSavedState(({ forYou }) => forYou)
  useSavedState(({ toConfirm }) => toConfirm)
  const toConfirm = linesToConfirm()
  const isUnreadKnown = useIsUnreadKnown()
  const { unread, read } = forYouList()
  const entries = [...unread, ...read].slice(0, MAX_SHOWN)
  // The highlight goes by id, so that it stays on its entry when a new one comes in above it.
  const [highlighted, setHighlighted] = useState(entries[0]?.id)
  const at = Math.max(
    0,
    entries.findIndex(({ id }) => id === highlighted),
  )

  function open(index: number): void {
    const entry = entries[index]
    if (!entry) return
    closeDialog()
    attempt(() => jumpTo(entry.channel, entry))
  }

  function onKeyDown(event: KeyboardEvent): void {
    const next = highlightAfterKey(event.key, at, entries.length)
    if (next !== undefined) setHighlighted(entries[next]?.id)
    else if (event.key === 'Enter') open(at)
    else return
    event.preventDefault()
  }

  function markAllRead(): void {
    const ids = new Set(unread.map(({ id }) => id))
    for (const channel of new Set(unread.map((entry) => entry.channel)))
      markReadIf(channel, ({ id }) => ids.has(id))
  }

  return (
    <Dialog title="For you" topic="help.reading" className="for-you">
      {toConfirm.length > 0 && <ToConfirmList lines={toConfirm} />}
      <OptionList id="for-you" label="Lines for you" at={at} onPick={open} onKeyDown={onKeyDown}>
        {entries.map((entry, index) => (
          <ForYouItem key={entry.id} entry={entry} isUnread={index < unread.length} />
        ))}
      </OptionList>
      {entries.length + toConfirm.length === 0 && (
        <div className="empty">
          <Icon name="inbox" />
          <strong>Nothing for you yet</strong>
          <span>Mentions of you, replies to you and pages are collected here, from all channels.</span>
          <span>To follow a subject too, add watch words in File › Settings.</span>
        </div>
      )}
      {!isUnreadKnown && (
        <p role="note">
          New lines, and which of these are unread, show when the shared folder can be reached.
        </p>
      )}
      <div className="corner">
        {unread.length > 0 && <TextButton label="Mark these as read" run={markAllRead} />}
        <button className="button plain" onClick={closeDialog}>
          <Icon name="close" label="Close" />
        </button>
      </div>
    </Dialog>
  )
}

export const showForYou = (): void => showDialog(<ForYou />)
