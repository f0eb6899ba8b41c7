import { isDocumentOrMedia } from '../../../shared/common/text/file-kinds'
import { safeFileName } from '../../../shared/common/text/file-names'
import { FileName } from './FileName'

/** Only for wording. The main process decides, by the name under which the file is saved. */
export const isLikelyToOpen = ({ name }: { name: string }): boolean => isDocumentOrMedia(safeFileName(name))

interface Props {
  name: string
  tabIndex?: number
  open: () => void
}

/** A file's name, as the button that opens it. A double-click opens it only once. */
export function OpeningName({ name, tabIndex, open }: Props) {
  return (
    <button
      className="opening-name"
      tabIndex={tabIndex}
      title={isLikelyToOpen({ name }) ? 'Open in its usual program' : 'Save it, and show it in its folder'}
      onClick={({ detail }) => detail < 2 && open()}
    >
      <FileName name={name} />
    </button>
  )
}
