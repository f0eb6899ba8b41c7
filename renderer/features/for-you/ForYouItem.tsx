import { useEffect, useRef, useState, type ReactNode } from 'react'
import type { ForYouEntry } from '../../../shared/common/ipc/reading'
import { isGroup, isPair } from '../../../shared/common/model/channels'
import { shortFingerprint } from '../../../shared/common/model/handles'
import type { Reason } from '../../../shared/common/model/unread'
import { textWithAttachment } from '../../../shared/common/network/transcript'
import { asAmended } from '../../state/channel-log'
import { useDisplayTitle } from '../../state/channel-titles'
import { fetchLine, type Fetched } from '../../state/fetched-lines'
import { useLog } from '../../state/logs'
import { peopleByKey } from '../../state/people'
import { useStation } from '../../state/station'
import { describeWhen } from '../../state/times'
import { BriefText } from '../mentions/BriefText'
import { Avatar } from '../people/Avatar'
import { Handle } from '../people/Handle'

const DEEDS: Record<Reason, string> = {
  mention: 'mentioned you',
  reply: 'replied to you',
  watch: 'used a watch word',
  page: 'paged you',
  aside: 'wrote to you alone',
  private: 'wrote to you',
  all: 'alerted everyone',
  confirm: 'asked you to confirm',
}

/** Fetches the entry's line once the item is scrolled into view, because each fetch may have to ask the share. */
function useLineInView({ channel, id, time }: ForYouEntry) {
  const item = useRef<HTMLDivElement>(null)
  const [fetched, setFetched] = useState<Fetched | 'waiting'>('waiting')
  const isOffline = useStation(({ connection }) => connection.state === 'offline')
  useEffect(() => {
    const observer = new IntersectionObserver((changes) => {
      if (!changes.some(({ isIntersecting }) => isIntersecting)) return
      observer.disconnect()
      void fetchLine(channel, { id, time }).then(setFetched)
    })
    if (item.current) observer.observe(item.current)
    return () => observer.disconnect()
  }, [channel, id, time, isOffline])
  return { item, fetched }
}

function whyMissing(fetched: Fetched | 'waiting'): string {
  if (fetched === 'waiting') return ''
  return fetched === 'failed'
    ? 'This line cannot be read just now.'
    : 'This line is gone, or needs a password.'
}

interface Props {
  entry: ForYouEntry
  isUnread: boolean
  /** Draws buttons under the line. */
  actions?: (fetched: Fetched | 'waiting') => ReactNode
}

export function ForYouItem({ entry, isUnread, actions }: Props) {
  const { channel, sender, reason, time } = entry
  const [log, title] = [useLog(channel), useDisplayTitle(channel)]
  const { item, fetched } = useLineInView(entry)
  const line = typeof fetched === 'object' ? asAmended(log, fetched) : undefined
  const person = line ?? peopleByKey().get(sender) ?? { sender, handle: shortFingerprint(sender) }
  return (
    <div ref={item} className="for-you-item" data-unread={isUnread || undefined}>
      <Avatar person={person} />
      <span className="what">
        <Handle person={person} /> {DEEDS[reason]}
        {!isPair(channel) && (
          <>
            {isGroup(channel) ? ' in ' : ' on '}
            <bdi>{title}</bdi>
          </>
        )}
      </span>{' '}
      <span className="detail">
        {describeWhen(time)} {isUnread && <span className="dot" role="img" aria-label="unread" />}
      </span>{' '}
      {line && reason !== 'page' && (
        <BriefText text={textWithAttachment(line)} showsMyName toAll={line.toAll} />
      )}
      {!line && <i className="words">{whyMissing(fetched)}</i>}
      {actions?.(fetched)}
    </div>
  )
}
