import type { FolderFindings } from '../../../shared/common/model/folder-choice'
import { Dialog } from '../../ui/dialog/Dialog'
import { FormFooter } from '../../ui/dialog/FormFooter'
import { REACH_ADVICE } from './reach-advice'

interface Props {
  folder: FolderFindings
  isBusy: boolean
  problem: string | undefined
  onStart: () => void
  onJoin: (path: string) => void
  onBack: () => void
}

/** The focus never starts on the button that writes to the folder, so that pressing Enter twice starts nothing. */
export function NewOfficeQuestion({ folder, isBusy, problem, onStart, onJoin, onBack }: Props) {
  const { directory, nearby, hasOtherFiles, reach } = folder
  return (
    <Dialog title="Start a new office here?" topic="help.start" className="welcome" onClose={onBack}>
      <p className="path">{directory}</p>
      {nearby === undefined ? (
        <>
          <p>
            Nobody has chatted in this folder yet. If your colleagues already use CB Radio, go back and ask
            them which folder they use.
          </p>
          {hasOtherFiles && (
            <p>CB Radio adds a few folders of its own, and leaves the files that are here alone.</p>
          )}
          {reach === 'this-pc' && <p className="caution">{REACH_ADVICE[reach]}</p>}
        </>
      ) : (
        <>
          <p>This folder has no chat in it, but one close to it has:</p>
          <p className="path">{nearby}</p>
        </>
      )}
      <FormFooter problem={problem} cancelLabel="Back" onCancel={onBack}>
        <button
          className={nearby === undefined ? 'button primary' : 'button'}
          aria-busy={isBusy}
          onClick={onStart}
        >
          Start a new office
        </button>
        {nearby !== undefined && (
          <button
            className="button primary"
            data-first-focus
            aria-busy={isBusy}
            onClick={() => onJoin(nearby)}
          >
            Join that office
          </button>
        )}
      </FormFooter>
    </Dialog>
  )
}
