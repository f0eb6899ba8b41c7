// The desktop app's side of the slash commands that it shares with `cb irc`, such as /alias, /notify and /fkey.
import { isGroup, isPrivate, type Channel } from '../../../shared/common/model/channels'
import { ClientCommandRunner } from '../../../shared/common/commands/client/runner'
import { Refusal } from '../../../shared/common/model/errors'
import { comparableHandle } from '../../../shared/common/model/handles'
import type { Aside } from '../../../shared/common/model/line'
import { personOf } from '../../../shared/common/model/person'
import { isolateDirection, oneLine } from '../../../shared/common/text/text'
import { api } from '../../state/api'
import { channelWith } from '../../state/conversations'
import { EMPTY_DRAFT, draftOf } from '../../state/drafts'
import { showNote } from '../../state/feedback'
import { currentChannel, thisWindow, tune } from '../../state/layout'
import { hideLog } from '../../state/logs'
import { describePresence, peerOf, refreshContacts, whoIsOnAir } from '../../state/people'
import { resolvePersonName, splitName } from '../../state/typed-names'
import { linesInView } from '../../state/picked-line'
import { saveState, useSavedState } from '../../state/saved-state'
import { useStation } from '../../state/station'
import { describeMoment } from '../../state/times'
import { pickFrom } from '../../ui/picker/Picker'
import { beep } from '../alerts/beep'
import { replaceSelection } from '../composer/editing'
import { startFile } from '../composer/file-transmission'
import { sayTyped } from '../announcements/ask-before-all'
import { requireConfirmed } from '../channels/confirm-destination'

/**
 * Finds where a message for `name` goes. "*" means the current channel. A telnet caller has no key, so a message for a
 * caller is sent as an aside on the channel of their door.
 */
async function destinationFor(
  name: string,
): Promise<{ channel: Channel; aside?: Aside & { scope: 'person' }; label?: string }> {
  const person = name === '*' ? undefined : await resolvePersonName(name)
  if (person?.via) {
    const channel = whoIsOnAir().find(({ sender }) => sender === person.sender)?.channels[0]
    if (channel === undefined) throw new Refusal(`${isolateDirection(person.handle)} has hung up.`)
    return { channel, aside: { scope: 'person', to: [personOf(person)] } }
  }
  const channel = person ? channelWith(person) : currentChannel()
  requireConfirmed(channel)
  return {
    channel,
    label: person && `${isolateDirection(person.handle)} (${isolateDirection(describePresence(person))})`,
  }
}

export function tellClientOfSentLine(runner: ClientCommandRunner, channel: Channel, text: string): void {
  runner.noteSent(isPrivate(channel) && !isGroup(channel) ? peerOf(channel).sender : '*', text)
}

/** @param runLine Runs one line of a script or of a defined key, as if the user had typed it. */
export function createClient(runLine: (line: string) => Promise<void>): ClientCommandRunner {
  const runner: ClientCommandRunner = new ClientCommandRunner({
    definedKeyPrefix: 'F4',
    preferences: () => useSavedState.getState(),
    remember: saveState,
    tell: (text) => showNote(text),
    describeMoment,
    async note(text) {
      showNote(text)
      if (useStation.getState().logfile !== undefined) await api.annotateLogfile(text)
    },
    alarm(text) {
      showNote(text, 'warning')
      beep()
      void api.alert({ title: 'CB Radio', body: text, channel: currentChannel() })
    },
    clearScreen() {
      hideLog(currentChannel())
      showNote('The earlier lines are hidden until you next tune to this channel.')
    },
    recall() {
      const lines = linesInView().filter(({ text }) => text !== '')
      if (lines.length === 0) throw new Refusal('There is no line here yet.')
      const options = lines.reverse().map(({ handle, text }) => ({
        label: oneLine(text, 200),
        detail: handle,
        run: () => replaceSelection(text),
      }))
      pickFrom({ title: 'Recall', placeholder: 'A line to put in the transmit line', options })
    },

    splitName: (text) => (/^\*(\s|$)/.test(text) ? ['*', text.slice(1).trim()] : splitName(text)),
    async send(name, text) {
      const { label, ...place } = await destinationFor(name)
      await sayTyped({ ...EMPTY_DRAFT, ...place, text })
      if (!place.aside) tellClientOfSentLine(runner, place.channel, text)
      const isWaiting = 'problem' in useStation.getState().connection
      if (label !== undefined && place.channel !== currentChannel())
        showNote(`${isWaiting ? 'Waiting to go' : 'Sent'} in private to ${label}.`)
    },
    async sendFile(name, path) {
      const [{ channel, aside }, file] = [await destinationFor(name), await api.readTextFile(path)]
      if (aside) throw new Refusal('A text file cannot be sent to a telnet caller.')
      // Show the conversation, so that the user can watch the file being sent and stop it.
      tune(channel)
      if (draftOf(thisWindow()).file) throw new Refusal('This window is sending a file already.')
      startFile(thisWindow(), file, 'automatic')
    },
    readLines: (path) => api.readLines(path),
    run: runLine,

    everyone: () => Promise.resolve().then(whoIsOnAir),
    whoIsOn(names) {
      const present = whoIsOnAir().map(({ handle }) => comparableHandle(handle))
      return Promise.resolve(names.filter((name) => present.includes(comparableHandle(name))))
    },
    async whoWas(name) {
      await refreshContacts()
      const person = await resolvePersonName(name)
      showNote(
        `${isolateDirection(person.handle)}: ${isolateDirection(describePresence(person))}\nKey ${person.sender}`,
      )
    },
    async query(name, text) {
      const person = await resolvePersonName(name)
      if (person.via) throw new Refusal('A telnet caller cannot be pinged.')
      await api.query({ channel: channelWith(person), text })
    },
  })
  return runner
}
