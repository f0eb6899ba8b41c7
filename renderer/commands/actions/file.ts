import { api } from '../../api'
import { askForCommand } from '../../dialogs/dos'
import { askForAnnotation, askForLogfile } from '../../dialogs/logfile'
import { ask } from '../../dialogs/Prompt'
import { askForFolder } from '../../dialogs/settings'
import { setup, useRadio } from '../../radio/store'
import { startFile } from '../../transmit-line/file-transmission'
import { draftOf, type FileMode } from '../../transmit-line/store'
import { notify } from '../../windows/notify'
import { thisWindow } from '../../windows/store'
import type { Action, ActionsIn } from '../action'

const transmitFile = (mode: FileMode, explanation: string): Action => ({
  unavailable() {
    if (draftOf(thisWindow()).file) return 'This window is sending a file already.'
    return setup().scrambling[thisWindow().channel] === 'locked'
      ? 'This channel is locked. Enter its password first.'
      : undefined
  },
  run() {
    const window = thisWindow()
    ask({
      title: 'Transmit a text file',
      topic: 'help.files',
      explanation,
      label: 'File',
      verb: mode === 'manual' ? 'Open' : 'Transmit',
      browse: () => api.browse('text file'),
      submit: async (path) => startFile(window, await api.readTextFile(path), mode),
    })
  },
})

const withoutLogfile = () => (useRadio.getState().logfile === undefined ? 'No logfile is open.' : undefined)

export const FILE_ACTIONS: ActionsIn<'file'> = {
  'file.dos': { run: askForCommand },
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
  },
  'file.logfile.close': {
    unavailable: withoutLogfile,
    run: () => api.closeLogfile().then(() => notify('The logfile is closed.')),
  },
  'file.logfile.annotate': { unavailable: withoutLogfile, run: askForAnnotation },
  'file.folder': { run: askForFolder },
  'file.quit': { run: () => api.quit() },
}
