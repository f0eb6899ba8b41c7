import { compareStamps } from '../../../shared/common/model/order'
import { isShownAsPicture } from '../../../shared/common/text/file-kinds'
import { useConversationFiles, type FileLine } from './use-conversation-files'

/** The pictures before and after a line in its conversation. Older history is read only when the log has no more. */
export function useNeighbors(line: FileLine) {
  const pictureOn = (side: 1 | -1) => (other: FileLine) =>
    other.id !== line.id && isShownAsPicture(other.file) && Math.sign(compareStamps(other, line)) === side
  const { lines, isLooking, problem } = useConversationFiles(line.channel, (some) => some.some(pictureOn(-1)))
  // Until the listing has come back to a line from long ago, the next picture is not known either.
  const isReached = !isLooking || lines.some(({ id }) => id === line.id)
  return {
    previous: lines.findLast(pictureOn(-1)),
    next: isReached ? lines.find(pictureOn(1)) : undefined,
    whyNoPrevious: problem ?? (isLooking ? 'Looking for earlier pictures…' : 'No earlier picture was found.'),
    whyNoNext: isReached ? 'This is the latest picture.' : 'Looking for later pictures…',
  }
}
