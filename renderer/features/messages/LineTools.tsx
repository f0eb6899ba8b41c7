import type { AmendedLine } from '../../../shared/common/model/amendments'
import { attempt } from '../../state/feedback'
import { isMe } from '../../state/station'
import { Icon } from '../../ui/Icon'
import {
  askForReaction,
  isEditable,
  isForEveryone,
  startEdit,
  startReply,
  toggleReaction,
} from './line-actions'
import { displayNameOf } from '../../state/names'
import { openContextMenuOf } from '../../state/targets'

const TOOLS = [
  { icon: 'reply', label: 'Reply', run: startReply, isFor: isForEveryone },
  { icon: 'smile', label: 'React', run: askForReaction, isFor: isForEveryone },
  { icon: 'pencil', label: 'Edit', run: startEdit, isFor: isEditable },
] as const

const MAX_REACTIONS_SHOWN = 20

/** The buttons on the line under the pointer. Keyboard users have the same commands in Channel › Line. */
export function LineTools({ line }: { line: AmendedLine }) {
  return (
    <span className="line-tools">
      {TOOLS.filter(({ isFor }) => isFor(line)).map(({ icon, label, run }) => (
        <button key={label} tabIndex={-1} title={label} onClick={() => attempt(() => run(line))}>
          <Icon name={icon} label={label} />
        </button>
      ))}
      <button tabIndex={-1} title="More" onClick={({ currentTarget }) => openContextMenuOf(currentTarget)}>
        <Icon name="dots" label="More" />
      </button>
    </span>
  )
}

export function Reactions({ line }: { line: AmendedLine }) {
  return (
    <span className="reactions">
      {line.reactions?.slice(0, MAX_REACTIONS_SHOWN).map(({ emoji, people }) => (
        <button
          key={emoji}
          tabIndex={-1}
          title={people.map(displayNameOf).join(', ')}
          aria-pressed={people.some(({ sender }) => isMe(sender))}
          onClick={() => attempt(() => toggleReaction(line, emoji))}
        >
          <span className="emoji">{emoji}</span> {people.length}
        </button>
      ))}
    </span>
  )
}
