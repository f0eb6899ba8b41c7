import { isGroup, isPrivate, twoDigits, type Channel } from '../../../shared/common/model/channels'
import { LIT_SEGMENTS } from '../../../shared/common/text/seven-segments'

// The corners of a segment, on a grid of 12 by 21. The style sheet adds a tenth on each side for the slant.
const across = (y: number) => [
  [2.1, y],
  [3.3, y - 1.2],
  [8.7, y - 1.2],
  [9.9, y],
  [8.7, y + 1.2],
  [3.3, y + 1.2],
]
const down = (x: number, y: number) => [
  [x, y + 0.6],
  [x + 1.2, y + 1.8],
  [x + 1.2, y + 7.2],
  [x, y + 8.4],
  [x - 1.2, y + 7.2],
  [x - 1.2, y + 1.8],
]

const SLANT = 0.08

const SEGMENTS = Object.entries({
  a: across(1.5),
  b: down(10.5, 1.5),
  c: down(10.5, 10.5),
  d: across(19.5),
  e: down(1.5, 10.5),
  f: down(1.5, 1.5),
  g: across(10.5),
}).map(([name, corners]) => {
  const points = corners.map(
    ([x = 0, y = 0]) => `${(100 * (x + 1.2 + SLANT * (10.5 - y))) / 14.4}% ${(100 * y) / 21}%`,
  )
  return { name, clipPath: `polygon(${points.join()})` }
})

function readingOf(channel: Channel): { text: string; label: string; title: string } {
  if (isGroup(channel)) return { text: 'Gr', label: 'Group', title: 'Private group' }
  if (isPrivate(channel)) return { text: 'Pr', label: 'Private', title: 'Private chat' }
  const text = twoDigits(channel)
  return { text, label: text, title: `Channel ${text}` }
}

/** The channel's number on a seven-segment display. */
export function ChannelDisplay({ channel }: { channel: Channel }) {
  const { text, label, title } = readingOf(channel)
  return (
    <span className="display" role="img" aria-label={label} title={title}>
      {Array.from(text, (digit, place) => (
        <span key={place}>
          {SEGMENTS.map(({ name, clipPath }) => (
            <i key={name} style={{ clipPath }} data-lit={LIT_SEGMENTS[digit]?.includes(name) || undefined} />
          ))}
        </span>
      ))}
    </span>
  )
}
