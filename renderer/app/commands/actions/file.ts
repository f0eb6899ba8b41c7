import { attach } from '../../../features/attachments/attach'
import { startFile } from '../../../features/composer/file-transmission'
import { askForShellCommand } from '../../../features/dos/dos'
import { annotate, askForAnnotation, askForLogfile, openLogfile } from '../../../features/logfile/logfile'
import { requireConfirmed } from '../../../features/channels/confirm-destination'
import { showSettings } from '../../../features/settings/Settings'
import { showFolderDialog } from '../../../features/welcome/FolderDialog'
import { showInvitation } from '../../../features/welcome/Invitation'
import { api } from '../../../state/api'
import { EMPTY_DRAFT, draftOf, type FileMode } from '../../../state/drafts'
import { showNote } from '../../../state/feedback'
import { thisWindow } from '../../../state/layout'
import {
  unavailableIfLocked,
  unavailableIfOff,
  scramblingOf,
  setup,
  useStation,
} from '../../../state/station'
import { ask } from '../../../ui/dialog/Prompt'
import type { Action, ActionsIn } from './action'
import { VOICE_ACTIONS } from './voice'

const transmitFile = (mode: FileMode, explanation: string): Action => ({
  unavailable() {
    if (draftOf(thisWindow()).file) return 'This window is sending a file already.'
    return scramblingOf(thisWindow().channel) === 'locked'
      ? 'This channel is locked. Enter its password first.'
      : undefined
  },
  run() {
    const window = thisWindow()
    requireConfirmed(window.channel)
    ask({
      title: 'Transmit a text file',
      topic: 'help.files',
      explanation,
      label: 'File',
      verb: mode === 'manual' ? 'Open' : 'Transmit',
      browse: () => api.browse('file'),
      submit: async (path) => startFile(window, await api.readTextFile(path), mode),
    })
  },
})

const attachFrom = (dialog: 'file' | 'folderToSend'): Action => ({
  unavailable: unavailableIfOff('Attachments'),
  async run() {
    const [window, path] = [thisWindow(), await api.browse(dialog)]
    if (path !== undefined) await attach(window, { path })
  },
  withText: (path) => attach(thisWindow(), { path, isTyped: true }),
})

const withoutLogfile = () => (useStation.getState().logfile === undefined ? 'No logfile is open.' : undefined)

const closeLogfile = () => api.closeLogfile().then(() => showNote('The logfile is closed.'))

export const FILE_ACTIONS: ActionsIn<'file'> = {
  ...VOICE_ACTIONS,
  'file.dos': { unavailable: unavailableIfOff('Dos'), run: askForShellCommand },
  'file.transmit.manual': transmitFile(
    'manual',
    'Each line appears in the transmit line, for you to edit and send.',
  ),
  'file.transmit.automatic': transmitFile(
    'automatic',
    'Each line is sent on this window’s channel, one after another.',
  ),
  'file.logfile.open': {
    unavailable: () => (withoutLogfile() ? undefined : 'A logfile is open already.'),
    run: askForLogfile,
    withText: (path) => openLogfile(path, 'append'),
    bare: () => (withoutLogfile() ? askForLogfile() : closeLogfile()),
  },
  'file.logfile.close': {
    unavailable: withoutLogfile,
    run: closeLogfile,
  },
  'file.logfile.annotate': { unavailable: withoutLogfile, run: askForAnnotation, withText: annotate },
  'file.folder': { unavailable: unavailableIfLocked('Directory'), run: showFolderDialog },
  'file.invite': {
    unavailable: () =>
      setup().isLocal ? 'There is no office to join yet. Pick a shared folder first.' : undefined,
    run: showInvitation,
  },
  'file.attach': attachFrom('file'),
  'file.attach-folder': attachFrom('folderToSend'),
  'file.settings': { run: showSettings },
  'file.quit': {
    run: () => api.quit(),
    withText: (text) =>
      api
        .say({ ...EMPTY_DRAFT, channel: thisWindow().channel, kind: 'action', text: `signs off: ${text}` })
        .then(() => api.quit()),
  },
}
