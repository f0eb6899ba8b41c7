import { safeFileName } from '../../../shared/common/text/file-names'
import { NotWholeTag } from './NotWholeTag'
import type { FileLine } from './use-conversation-files'
import { useFilePreview } from './use-file-preview'

interface Props {
  line: FileLine
  /** The picture stays hidden until this is known. */
  width?: number
  onLoad: (image: HTMLImageElement) => void
}

/** The picture in the viewer, or the reason why there is none. */
export function ViewedPicture({ line: { channel, file }, width, onLoad }: Props) {
  const preview = useFilePreview(channel, file, false)
  if (!preview) return <p>Fetching the picture…</p>
  if (!preview.isWhole) return <NotWholeTag problem={preview.problem} />
  if (preview.picture === undefined) return <p>This picture is damaged, or too large to be shown here.</p>
  return (
    <img
      src={preview.picture}
      alt={safeFileName(file.name)}
      draggable={false}
      hidden={width === undefined}
      style={{ width }}
      onLoad={({ currentTarget }) => onLoad(currentTarget)}
    />
  )
}
