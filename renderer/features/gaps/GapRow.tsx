import { useState } from 'react'
import { TextButton } from '../../ui/TextButton'
import { showWhyMissing } from './gap-details'
import type { GapMark } from './gap-marks'

/** Stands in the conversation where lines are missing. */
export function GapRow({ mark, retry }: { mark: GapMark; retry: () => Promise<unknown> }) {
  const { text, reasons, canRetry, isPassing } = mark
  const [hasRetried, setRetried] = useState(false)
  return (
    <div className="divider gap" data-trouble={reasons && true} data-passing={isPassing}>
      <p>
        <span>{hasRetried && canRetry ? 'These lines still cannot be read' : text}</span>
        {reasons && <TextButton label="Why?" run={() => showWhyMissing(reasons)} />}
        {canRetry && <TextButton label="Try again" run={() => retry().then(() => setRetried(true))} />}
      </p>
    </div>
  )
}
