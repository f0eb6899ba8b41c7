import type { AmendedLine } from '../../../shared/common/model/amendments'
import { attempt } from '../../state/feedback'
import { useSavedState } from '../../state/saved-state'
import { isMe } from '../../state/station'
import { Icon } from '../../ui/Icon'
import {
  askForReaction,
  isEditable,
  isAnswerable,
  startEdit,
  startReply,
  toggleReaction,
} from './line-actions'
import { displayNameOf } from '../../state/names'
import { openContextMenuOf } from '../../state/targets'

const TOOLS = [
  { icon: 'reply', label: 'Reply', run: startReply, isFor: isAnswerable },
  { icon: 'smile', label: 'React', run: askForReaction, isFor: isAnswerable },
  { icon: 'pencil', label: 'Edit', run: startEdit, isFor: isEditable },
] as const

/** These are always the same, so that the hand learns where they are. */
const QUICK_REACTIONS = [
  { label: 'Thumbs up', tones: ['👍', '👍🏻', '👍🏼', '👍🏽', '👍🏾', '👍🏿'] },
  { label: 'Heart', tones: ['❤️'] },
  { label: 'Laugh', tones: ['😄'] },
  { label: 'Tick', tones: ['✅'] },
] as const

const MAX_REACTIONS_SHOWN = 20

function QuickReactions({ line }: { line: AmendedLine }) {
  const skinTone = useSavedState((saved) => saved.skinTone)
  const own = line.reactions?.filter(({ people }) => people.some(({ sender }) => isMe(sender)))
  return (
    <span className="quick-reactions">
      {QUICK_REACTIONS.map(({ label, tones }) => {
        const given = tones.find((tone) => own?.some(({ emoji }) => emoji === tone))
        const emoji = given ?? tones[skinTone] ?? tones[0]
        return (
          <button
            key={label}
            tabIndex={-1}
            title={label}
            aria-label={label}
            aria-pressed={given !== undefined}
            data-emoji={emoji}
            onClick={() => attempt(() => toggleReaction(line, emoji))}
          />
        )
      })}
    </span>
  )
}

/** The buttons on the line under the pointer. Keyboard users have the same commands in Channel › Line. */
export function LineTools({ line }: { line: AmendedLine }) {
  return (
    <span className="line-tools">
      {isAnswerable(line) && <QuickReactions line={line} />}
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
