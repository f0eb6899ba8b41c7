import { twoDigits } from '../../shared/common/channels'

const across = (y: number): string =>
  `2.1,${y} 3.3,${y - 1.2} 8.7,${y - 1.2} 9.9,${y} 8.7,${y + 1.2} 3.3,${y + 1.2}`
const down = (x: number, y: number): string =>
  `${x},${y + 0.6} ${x + 1.2},${y + 1.8} ${x + 1.2},${y + 7.2} ${x},${y + 8.4} ${x - 1.2},${y + 7.2} ${x - 1.2},${y + 1.8}`

const SEGMENTS = Object.entries({
  a: across(1.5),
  b: down(10.5, 1.5),
  c: down(10.5, 10.5),
  d: across(19.5),
  e: down(1.5, 10.5),
  f: down(1.5, 1.5),
  g: across(10.5),
})

const LIT = ['abcdef', 'bc', 'abdeg', 'abcdg', 'bcfg', 'acdfg', 'acdefg', 'abc', 'abcdefg', 'abcdfg']

const UNLIT = 0.1

/** The channel's number on a seven-segment display. */
export function ChannelDisplay({ channel }: { channel: number }) {
  return (
    <svg className="display" viewBox="0 0 29 21" role="img" aria-label={twoDigits(channel)}>
      {Array.from(twoDigits(channel), (digit, place) => (
        <g key={place} transform={`translate(${2 + place * 15}) skewX(-5)`}>
          {SEGMENTS.map(([name, points]) => (
            <polygon
              key={name}
              points={points}
              fillOpacity={LIT[Number(digit)]?.includes(name) ? 1 : UNLIT}
            />
          ))}
        </g>
      ))}
    </svg>
  )
}
