import type { ReactNode } from 'react'
import { editDraft, endEditing, useDraft, type DraftPlace } from '../../state/drafts'
import { Icon } from '../../ui/Icon'
import { DraftAttachment } from '../attachments/DraftAttachment'
import { Quote } from '../messages/Quote'

function Extra({ label, onRemove, children }: { label: string; onRemove: () => void; children: ReactNode }) {
  return (
    <li>
      {children}
      <button title={label} onClick={onRemove}>
        <Icon name="close" label={label} />
      </button>
    </li>
  )
}

/** Shows what goes with the draft's text: the line that it answers or replaces, the files, and a call to confirm. */
export function DraftExtras({ place }: { place: DraftPlace }) {
  const { replyTo, editing, asksToConfirm, copying, isExamining, attachments = [] } = useDraft(place)
  if (!replyTo && !editing && !copying && !isExamining && !asksToConfirm && attachments.length === 0)
    return null
  return (
    <ul className="draft-extras">
      {copying && (
        <li aria-busy>
          <Icon name="clip" /> Preparing <bdi>{copying}</bdi>…
        </li>
      )}
      {isExamining && (
        <li aria-busy>
          <Icon name="clip" /> Attaching…
        </li>
      )}
      {editing ? (
        <Extra label="Stop editing" onRemove={() => endEditing(place)}>
          <Icon name="pencil" /> Editing your line. Enter saves it, and Esc cancels.
        </Extra>
      ) : (
        <>
          {asksToConfirm && (
            <Extra
              label="Do not ask for confirmation"
              onRemove={() => editDraft(place, { asksToConfirm: undefined })}
            >
              <Icon name="megaphone" /> Asks readers to confirm
            </Extra>
          )}
          {replyTo && (
            <Extra label="Do not reply" onRemove={() => editDraft(place, { replyTo: undefined })}>
              <Icon name="reply" label="Replying to" /> <Quote channel={place.channel} reply={replyTo} />
            </Extra>
          )}
          {attachments.map((each, at) => (
            <Extra
              key={at}
              label={`Remove ${each.name}`}
              onRemove={() => editDraft(place, { attachments: attachments.toSpliced(at, 1) })}
            >
              <DraftAttachment file={each} />
            </Extra>
          ))}
        </>
      )}
    </ul>
  )
}
