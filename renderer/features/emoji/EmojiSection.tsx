import { memo, type CSSProperties } from 'react'
import type { Emoji } from './catalog'
import { inSkinTone } from './choices'
import { GRID_COLUMNS, type GridPlace } from './grid-places'

export const emojiOptionId = ({ section, at }: GridPlace): string => `emoji-${section}-${at}`

interface Props {
  number: number
  title: string
  emoji: readonly Emoji[]
  skinTone: number
  /** The emoji that Enter takes, if it is in this section. */
  highlighted?: number
  onPoint: (place: GridPlace) => void
  onPick: (emoji: Emoji) => void
}

export const EmojiSection = memo(function EmojiSection(props: Props) {
  const { number, title, emoji, skinTone, highlighted, onPoint, onPick } = props
  const size = { '--columns': GRID_COLUMNS, '--rows': Math.ceil(emoji.length / GRID_COLUMNS) }
  return (
    <div role="group" aria-label={title} style={size as CSSProperties}>
      <div className="heading" aria-hidden>
        {title}
      </div>
      {emoji.map((each, at) => (
        <div
          key={each.emoji}
          id={emojiOptionId({ section: number, at })}
          role="option"
          aria-label={each.name}
          aria-selected={at === highlighted}
          onMouseMove={() => at !== highlighted && onPoint({ section: number, at })}
          onClick={() => onPick(each)}
        >
          {inSkinTone(each, skinTone)}
        </div>
      ))}
    </div>
  )
})
