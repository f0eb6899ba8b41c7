// What the commands that cb irc has too mean in the app.
import { isPrivate, type Channel } from '../../shared/common/model/channels'
import { Client } from '../../shared/common/commands/client/client'
import type { ClientHost } from '../../shared/common/commands/client/host'
import { Refusal } from '../../shared/common/model/errors'
import { comparableHandle } from '../../shared/common/model/handles'
import { personOf, type Aside } from '../../shared/common/model/line'
import { isolate, oneLine } from '../../shared/common/text/text'
import { api } from '../api'
import { linesInView } from '../log/jump'
import { hideLog } from '../log/store'
import { pickFrom } from '../picker/Picker'
import { requireConfirmed } from '../private/confirm-key'
import { channelWith } from '../private/conversations'
import { remember, useMemory } from '../radio/memory'
import { describePresence, memberOf, peerOf, personCalled, splitName, surveyContacts } from '../radio/people'
import { useRadio } from '../radio/store'
import { beep } from '../sound/beep'
import { replaceSelection } from '../transmit-line/editing'
import { startFile } from '../transmit-line/file-transmission'
import { BLANK, draftOf } from '../transmit-line/store'
import { notify } from '../windows/notify'
import { currentChannel, thisWindow, tune } from '../windows/store'

/** Set by the commands, which themselves need this module. */
export const typedLines = { run: (line: string): Promise<void> => Promise.reject(new Error(line)) }

/** A caller has no key, so what is for them goes sealed on their door's channel. */
async function placeFor(
  name: string,
): Promise<{ channel: Channel; aside?: Aside & { scope: 'person' }; label?: string }> {
  const person = name === '*' ? undefined : await personCalled(name)
  if (person?.via) {
    const channel = memberOf(person.sender)?.channels[0]
    if (channel === undefined) throw new Refusal(`${isolate(person.handle)} has hung up.`)
    return { channel, aside: { scope: 'person', to: [personOf(person)] } }
  }
  const channel = person ? channelWith(person) : currentChannel()
  requireConfirmed(channel)
  return { channel, label: person && `${isolate(person.handle)} (${isolate(describePresence(person))})` }
}

export function noteSent(channel: Channel, text: string): void {
  client.noteSent(isPrivate(channel) ? peerOf(channel).sender : '*', text)
}

const host: ClientHost = {
  goldKey: 'F4',
  preferences: () => useMemory.getState(),
  remember,
  tell: (text) => notify(text),
  async note(text) {
    notify(text)
    if (useRadio.getState().logfile !== undefined) await api.annotateLogfile(text)
  },
  alarm(text) {
    notify(text, 'warning')
    beep()
    void api.alert({ title: 'CB Radio', body: text, channel: currentChannel() })
  },
  clearScreen() {
    hideLog(currentChannel())
    notify('Earlier lines are back when you next tune to this channel.')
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
    const { label, ...place } = await placeFor(name)
    await api.say({ ...BLANK, ...place, text })
    if (!place.aside) noteSent(place.channel, text)
    const isWaiting = 'problem' in useRadio.getState().connection
    if (label !== undefined && place.channel !== currentChannel())
      notify(`${isWaiting ? 'Waiting to go' : 'Sent'} in private to ${label}.`)
  },
  async sendFile(name, path) {
    const [{ channel, aside }, file] = [await placeFor(name), await api.readTextFile(path)]
    if (aside) throw new Refusal('A file cannot be typed to a telnet caller.')
    // So that it can be watched, and stopped.
    tune(channel)
    if (draftOf(thisWindow()).file) throw new Refusal('This window is sending a file already.')
    startFile(thisWindow(), file, 'automatic')
  },
  readLines: (path) => api.readLines(path),
  run: (line) => typedLines.run(line),

  everyone: () => Promise.resolve(useRadio.getState().members),
  whoIsOn(names) {
    const present = useRadio.getState().members.map(({ handle }) => comparableHandle(handle))
    return Promise.resolve(names.filter((name) => present.includes(comparableHandle(name))))
  },
  async whoWas(name) {
    await surveyContacts()
    const person = await personCalled(name)
    notify(`${isolate(person.handle)}: ${isolate(describePresence(person))}\nKey ${person.sender}`)
  },
  async query(name, text) {
    const person = await personCalled(name)
    if (person.via) throw new Refusal('A telnet caller cannot be pinged.')
    await api.query({ channel: channelWith(person), text })
  },
}

export const client = new Client(host)
