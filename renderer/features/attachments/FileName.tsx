import { safeFileName, splitEnding } from '../../../shared/common/text/file-names'

/** The ending stands apart, so that it is never cut off, and is last even in a name that runs from right to left. */
export function FileName({ name }: { name: string }) {
  const [stem, ending] = splitEnding(safeFileName(name))
  return (
    <span className="file-name" dir="ltr">
      <bdi>{stem}</bdi>
      {ending}
    </span>
  )
}
