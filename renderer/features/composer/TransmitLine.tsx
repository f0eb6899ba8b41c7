import type { ClipboardEvent } from 'react'
import { isPair, isPrivate } from '../../../shared/common/model/channels'
import { isCommand } from '../../../shared/common/text/slashes'
import type { CbWindow } from '../../../shared/common/model/layout'
import { MAX_MESSAGE_CHARACTERS, MESSAGE_LIMIT_TEXT } from '../../../shared/common/model/limits'
import { characterCount, formatNumber, isolateDirection } from '../../../shared/common/text/text'
import type { ActionId } from '../../../shared/common/commands/table'
import { api } from '../../state/api'
import { useDisplayTitle } from '../../state/channel-titles'
import { editDraft, useDraft } from '../../state/drafts'
import { directionOf } from '../../state/mentions'
import { isOn, isScrambled, useScrambling, useStation } from '../../state/station'
import { Icon } from '../../ui/Icon'
import { attachAll, isOnDisk } from '../attachments/attach'
import { MentionReach } from '../mentions/MentionReach'
import { RecordingBar } from '../voice/RecordingBar'
import { useRecording } from '../voice/recording-state'
import { TalkButton } from '../voice/TalkButton'
import { Attributes } from './Attributes'
import { DraftExtras } from './DraftExtras'
import { selectCharacterToOverwrite } from './editing'
import { FileProgress } from './FileProgress'
import { notePaste } from './pasted-slashes'
import { TypingSign } from './TypingSign'
import { useCompletion } from './use-completion'
import { focusTransmitLine } from '../../state/focus'

/**
 * A draft may be longer than the limit, so that the user can shorten it. Much more text would freeze the renderer.
 */
const MAX_DRAFT_LENGTH = 4 * MAX_MESSAGE_CHARACTERS
const COUNTER_FROM = 0.9 * MAX_MESSAGE_CHARACTERS

/** The start of a draft is enough to find its direction. */
const DIRECTION_WITHIN = 200

const SECRET_LINE_WARNING =
  'The forwarded line was meant for only some people. If you send it here, everyone can read it.'

const isSaid = (typed: string): boolean => !isCommand(typed) || /^\/(me|reply) /.test(typed)

interface Props {
  window: CbWindow
  runCommand: (id: ActionId) => void
}

export function TransmitLine({ window, runCommand }: Props) {
  const { text, problem, file, attachments, editing, hasSecretLine } = useDraft(window)
  const title = isolateDirection(useDisplayTitle(window.channel))
  const completion = useCompletion(`completions-${window.id}`, text)
  const scrambling = useScrambling(window.channel)
  const mayAttach = useStation(() => isOn('Attachments'))
  const isRecording = useRecording(({ recording }) => recording !== undefined)
  const isOpenToAll = useStation(() => !isPrivate(window.channel) && !isScrambled(window.channel))
  const warning = problem ?? (hasSecretLine && isOpenToAll ? SECRET_LINE_WARNING : undefined)
  const length = text.length > COUNTER_FROM ? characterCount(text) : 0

  function onPaste(event: ClipboardEvent): void {
    const pasted = event.clipboardData.getData('text/plain')
    const files = Array.from(event.clipboardData.files)
    // Office apps put a picture on the clipboard beside copied text, and then the text is wanted. A file manager puts
    // the path beside a copied file, and then the file is wanted.
    if (files.length > 0 && (pasted.trim() === '' || files.some(isOnDisk))) {
      event.preventDefault()
      void attachAll(window, files)
      return
    }
    notePaste(pasted)
    if (text.length + pasted.length <= MAX_DRAFT_LENGTH) return
    event.preventDefault()
    editDraft(window, { problem: `That is too much to paste. ${MESSAGE_LIMIT_TEXT}.` })
  }

  function onChange(box: HTMLTextAreaElement): void {
    const { value } = box
    editDraft(window, { text: value })
    void completion.update(box)
    const isSpeech = value !== '' && !isCommand(value)
    // This fails only while the folder is being changed, and the next key says it again.
    void api.setTyping(isSpeech ? window.channel : undefined).catch(() => undefined)
  }

  return (
    <>
      {file && <FileProgress place={window} file={file} />}
      <div className="transmit" data-help={file ? 'help.files' : 'help.transmit'}>
        {warning !== undefined && (
          <p className="problem" role="alert">
            {warning}
          </p>
        )}
        <DraftExtras place={window} />
        <RecordingBar window={window.id} />
        {completion.list}
        <div className="transmit-box">
          <span className="prompt" aria-hidden>
            ›
          </span>
          <textarea
            aria-label="Transmit"
            placeholder={
              isPrivate(window.channel)
                ? `Write to ${title} in private`
                : `Transmit${scrambling === 'clear' ? '' : ' scrambled'} on ${title}`
            }
            rows={1}
            dir={directionOf(text.slice(0, DIRECTION_WITHIN))}
            value={text}
            onChange={({ target }) => onChange(target)}
            {...completion.props}
            onBeforeInput={({ currentTarget, data }) => {
              if (characterCount(data) === 1 && data !== '\n') selectCharacterToOverwrite(currentTarget)
            }}
            onPaste={onPaste}
          />
          {length > COUNTER_FROM && (
            <span className="counter" data-over={length > MAX_MESSAGE_CHARACTERS || undefined}>
              {formatNumber(length)} / {formatNumber(MAX_MESSAGE_CHARACTERS)}
            </span>
          )}
          <Attributes place={window}>
            {mayAttach && (
              <button
                className="tool extra"
                tabIndex={-1}
                title="Attach a file"
                onClick={() => runCommand('file.attach')}
              >
                <Icon name="clip" label="Attach a file" />
              </button>
            )}
            <button
              className="tool extra"
              tabIndex={-1}
              title="Emoji"
              onClick={() => runCommand('key.emoji')}
            >
              <Icon name="smile" label="Emoji" />
            </button>
            <TalkButton place={window} />
          </Attributes>
          <button
            className="send"
            tabIndex={-1}
            aria-label={editing ? 'Save' : 'Send'}
            title={editing ? 'Save (Enter)' : 'Send (Enter)'}
            data-ready={text.trim() !== '' || Boolean(attachments?.length) || isRecording || undefined}
            onClick={() => {
              focusTransmitLine()
              runCommand('key.send')
            }}
          >
            <Icon name={editing ? 'check' : 'send'} /> <span>{editing ? 'Save' : 'Send'}</span>
          </button>
        </div>
        <div className="remarks">
          <TypingSign channel={window.channel} />
          <MentionReach
            draft={!isPair(window.channel) && isSaid(text) && length <= MAX_MESSAGE_CHARACTERS ? text : ''}
          />
        </div>
      </div>
    </>
  )
}
