import { api } from '../../api'
import { attach } from '../../attachments/transfers'
import { askForCommand } from '../../dialogs/dos'
import { annotate, askForAnnotation, askForLogfile, openLogfile } from '../../dialogs/logfile'
import { ask } from '../../dialogs/Prompt'
import { askForFolder } from '../../dialogs/settings'
import { requireConfirmed } from '../../private/confirm-key'
import { ifLocked, ifOff, scramblingOf, useRadio } from '../../radio/store'
import { showSettings } from '../../settings/Settings'
import { startFile } from '../../transmit-line/file-transmission'
import { BLANK, draftOf, type FileMode } from '../../transmit-line/store'
import { notify } from '../../windows/notify'
import { thisWindow } from '../../windows/store'
import type { Action, ActionsIn } from '../action'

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

const withoutLogfile = () => (useRadio.getState().logfile === undefined ? 'No logfile is open.' : undefined)

const closeLogfile = () => api.closeLogfile().then(() => notify('The logfile is closed.'))

export const FILE_ACTIONS: ActionsIn<'file'> = {
  'file.dos': { unavailable: ifOff('Dos'), run: askForCommand },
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
  'file.folder': { unavailable: ifLocked('Directory'), run: askForFolder },
  'file.attach': {
    unavailable: ifOff('Attachments'),
    async run() {
      const [window, path] = [thisWindow(), await api.browse('file')]
      if (path !== undefined) await attach(window, { path })
    },
    withText: (path) => attach(thisWindow(), { path, isTyped: true }),
  },
  'file.settings': { run: showSettings },
  'file.quit': {
    run: () => api.quit(),
    withText: (text) =>
      api
        .say({ ...BLANK, channel: thisWindow().channel, kind: 'action', text: `signs off: ${text}` })
        .then(() => api.quit()),
  },
}
