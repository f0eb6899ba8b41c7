import { useEffect, useState } from 'react'
import type { FileSource } from '../../../shared/common/ipc/files'
import { isShownAsPicture } from '../../../shared/common/text/file-kinds'
import { formatSize } from '../../../shared/common/text/file-names'
import { countOf } from '../../../shared/common/text/text'
import { isVoiceClip } from '../../../shared/common/model/voice'
import { api } from '../../state/api'
import type { DraftFile } from '../../state/drafts'
import { Icon } from '../../ui/Icon'
import { isVoiceOn } from '../voice/availability'
import { ClipInDraft } from '../voice/ClipPlayer'
import { FileName } from './FileName'
import { pictureUrlOf } from './picture-urls'

async function bytesOf(source: FileSource): Promise<Uint8Array | undefined> {
  if ('bytes' in source) return source.bytes
  return 'path' in source ? api.readPicture(source.path) : (await api.lookAtFile(source)).picture
}

function useThumbnail(file: DraftFile): string | undefined {
  const [loaded, setLoaded] = useState<{ file: DraftFile; url?: string }>()
  useEffect(() => {
    if (!isShownAsPicture(file)) return
    let isWanted = true
    // A file that cannot be read keeps its icon. The reason is given when it is sent.
    const loading = bytesOf(file.source).then(
      (bytes) => bytes && pictureUrlOf(bytes),
      () => undefined,
    )
    void loading.then((url) => isWanted && setLoaded({ file, url }))
    return () => {
      isWanted = false
      void loading.then((url) => url && URL.revokeObjectURL(url))
    }
  }, [file])
  return loaded?.file === file ? loaded.url : undefined
}

/** A file or folder that waits to be sent with the draft. */
export function DraftAttachment({ file }: { file: DraftFile }) {
  const { name, size, folder } = file
  const thumbnail = useThumbnail(file)
  if (isVoiceOn() && isVoiceClip(file)) return <ClipInDraft file={file} />
  return (
    <>
      {thumbnail === undefined ? (
        <Icon name={folder ? 'folder' : 'clip'} />
      ) : (
        <img className="draft-thumbnail" src={thumbnail} alt={`Preview of ${name}`} />
      )}{' '}
      <FileName name={name} />{' '}
      <small>
        {folder && `${countOf(folder.files, 'file')}, `}
        {formatSize(size)}
      </small>
    </>
  )
}
