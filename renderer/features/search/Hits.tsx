// The rows of a search's results.
import { memo } from 'react'
import type { AmendedLine } from '../../../shared/common/model/amendments'
import { isGroup, isPrivate } from '../../../shared/common/model/channels'
import type { LineKind } from '../../../shared/common/model/line'
import { textWithAttachment } from '../../../shared/common/network/transcript'
import { oneLine } from '../../../shared/common/text/text'
import { displayTitleOf } from '../../state/channel-titles'
import { directionOf } from '../../state/mentions'
import { describeMoment } from '../../state/times'
import { Avatar } from '../people/Avatar'
import { Handle } from '../people/Handle'
import type { Destination } from './destinations'
import { excerptOf } from './excerpt'
import { Icon } from '../../ui/Icon'

interface WithTerms {
  terms: readonly string[]
}

const KIND_PREFIXES: Record<LineKind, string> = { say: '', action: '', topic: 'Topic: ', noise: '', roll: '' }

const Marked = ({ text, terms }: WithTerms & { text: string }) =>
  excerptOf(oneLine(text, Infinity), terms).map((piece, at) =>
    piece.isMatch ? <mark key={at}>{piece.text}</mark> : piece.text,
  )

export const LineHit = memo(function LineHit({ line, terms }: WithTerms & { line: AmendedLine }) {
  return (
    <>
      <span className="place">
        <Handle person={line} />
        <bdi>
          {isPrivate(line.channel)
            ? `${isGroup(line.channel) ? 'group' : 'private'}, ${displayTitleOf(line.channel)}`
            : displayTitleOf(line.channel)}
        </bdi>{' '}
        <span className="detail">{describeMoment(line.time)}</span>
      </span>
      <span className="words" dir={directionOf(line.text)}>
        {KIND_PREFIXES[line.kind]}
        <Marked text={textWithAttachment(line).replaceAll('```', '')} terms={terms} />
      </span>
    </>
  )
})

export const DestinationHit = ({ destination, terms }: WithTerms & { destination: Destination }) => (
  <span className="destination">
    {'person' in destination ? (
      <Avatar person={destination.person} showsPresence />
    ) : isGroup(destination.channel) ? (
      <span className="group-sign">
        <Icon name="people" />
      </span>
    ) : (
      <span className="channel-sign" aria-hidden />
    )}
    <bdi>
      <Marked text={destination.name} terms={terms} />
    </bdi>{' '}
    <span className="detail">
      {'person' in destination ? (
        <Marked text={destination.detail} terms={terms} />
      ) : isGroup(destination.channel) ? (
        'group'
      ) : (
        'channel'
      )}
    </span>
  </span>
)
