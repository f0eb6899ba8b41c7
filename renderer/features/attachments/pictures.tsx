import { Refusal } from '../../../shared/common/model/errors'
import { api } from '../../state/api'
import { Dialog } from '../../ui/dialog/Dialog'
import { closeDialog, showDialog } from '../../ui/dialog/store'

export function enlarge(name: string, picture: string): void {
  showDialog(
    <Dialog title={name} topic="help.files" className="picture">
      <img src={picture} alt="" />
      <div className="buttons">
        <button className="button primary" onClick={closeDialog}>
          Close
        </button>
      </div>
    </Dialog>,
  )
}

export async function copyPicture(image: HTMLImageElement): Promise<void> {
  const canvas = new OffscreenCanvas(image.naturalWidth, image.naturalHeight)
  const context = canvas.getContext('2d')
  if (!context) throw new Refusal('That picture is too large to copy. Save it instead.')
  context.drawImage(image, 0, 0)
  await api.copyPicture(new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer()))
}
