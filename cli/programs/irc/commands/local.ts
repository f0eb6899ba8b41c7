// The commands that concern only this client.
import { mirror, rot13 } from '../../../../shared/common/commands/client/ciphers'
import { causeOf, Refusal } from '../../../../shared/common/model/errors'
import { countOf } from '../../../../shared/common/text/text'
import { typedPath } from '../../../../shared/node/config/paths'
import { parseServer, spellServer } from '../../../../shared/node/irc/server'
import { Logfile } from '../../../../shared/node/profile/logfile'
import { runInTerminal, systemShell } from '../../../terminal/shell'
import type { Chat } from '../chat'
import { words, type Command, type Context } from './command'

export const pathOf = (text: string): string => typedPath(text, process.cwd(), process.env)

const toggling = (flag: keyof Chat['flags'], summary: string, [on, off]: [string, string]): Command => ({
  usage: '',
  summary,
  run({ chat }) {
    chat.flags[flag] = !chat.flags[flag]
    chat.tell(chat.flags[flag] ? on : off)
  },
})

const showing = (change: (text: string) => string, summary: string): Command => ({
  usage: '',
  summary,
  run: ({ chat }) =>
    chat.tell(
      chat.recent
        .slice(-10)
        .map(({ name, text }) => `<${name}> ${change(text)}`)
        .join('\n') || 'Nothing has been said yet.',
    ),
})

const quitting: Command = {
  usage: '[TEXT]',
  summary: 'Leave, with a last word',
  async run({ chat }, text) {
    chat.farewell = text || chat.farewell
    // A share has no other place for it.
    if (text !== '' && !chat.isOnIrc && chat.channels.length > 0)
      await chat.send('*', { kind: 'action', text: `signs off: ${text}` }).catch(() => undefined)
    chat.keyboard.end()
  },
}

async function log({ chat }: Context, name: string): Promise<void> {
  const { logfile } = chat
  if (name !== '' && logfile) throw new Refusal(`${logfile.path} is open. /log by itself closes it.`)
  chat.logfile = undefined
  await logfile?.close()
  const opened =
    name === '' ? undefined : await Logfile.open(pathOf(name), 'append', (problem) => chat.complain(problem))
  if (opened instanceof Logfile) chat.logfile = opened
  chat.tell(chat.logfile ? `Logging to ${chat.logfile.path}` : 'Logging is off.')
}

function dcl({ chat: { screen, subprocess } }: Context, line: string): void {
  const pane = screen.panes.shell
  pane.isShown = line !== '' || !pane.isShown
  if (line !== '') subprocess.type(line)
}

function showFlags({ chat }: Context): void {
  const { network, habits, flags, channels, query, logfile, ignored, input } = chat
  const settings = {
    Nick: network.me.handle,
    Channels: channels.map((channel) => chat.nameOf(channel)).join(' '),
    Query: query,
    Logfile: logfile?.path,
    Folder: process.cwd(),
    'Command character': habits.commandCharacter,
    Signal: habits.signal,
    Notify: habits.notify.join(' '),
    Ignored: ignored.join(' '),
    Inpscroll: String(input.scrollBy),
    On: Object.entries(flags)
      .flatMap(([name, isOn]) => (isOn ? name : []))
      .join(' '),
  }
  chat.tell(
    Object.entries(settings)
      .map(([name, value]) => `${name}: ${value || 'none'}`)
      .join('\n'),
  )
}

export const LOCAL_COMMANDS: Record<string, Command> = {
  authors: {
    usage: '',
    summary: 'Show who wrote this client',
    run: ({ chat }) =>
      chat.tell(
        'cb irc is by the CB Radio authors, under the MIT licence. It follows an IRC client for VMS.',
      ),
  },
  bold: toggling('bold', 'Show what you type in bold, or not', [
    'Your lines are bold.',
    'Your lines are plain.',
  ]),
  broadcast: {
    usage: '',
    summary: 'Show or hide pages and system notices. Ctrl-B does the same',
    run: ({ chat: { screen } }) => (screen.panes.broadcast.isShown = !screen.panes.broadcast.isShown),
  },
  bye: quitting,
  exit: quitting,
  quit: quitting,
  cd: {
    usage: '[FOLDER]',
    summary: 'Change the folder in which files are looked for',
    run({ chat }, folder) {
      try {
        if (folder !== '') process.chdir(pathOf(folder))
      } catch (error) {
        throw new Refusal(`Cannot go to ${pathOf(folder)}: ${causeOf(error)}.`)
      }
      chat.tell(`The folder is ${process.cwd()}`)
    },
  },
  clock: toggling('clock', 'Show or hide a clock in the corner', ['The clock is on.', 'The clock is off.']),
  dcl: { usage: '[COMMAND]', summary: 'Type a line to the shell in a pane, or show or hide that', run: dcl },
  errlog: toggling('errlog', 'Put errors in the logfile, or not', [
    'Errors are logged.',
    'Errors are not logged.',
  ]),
  flags: { usage: '', summary: "Show this client's settings", run: showFlags },
  flush: {
    usage: '',
    summary: 'Throw away what has come and is not shown yet. Ctrl-\\ does the same',
    run: ({ chat }) => chat.tell(`Flushed ${countOf(chat.screen.flush(), 'line')}.`),
  },
  inpscroll: {
    usage: 'NUMBER',
    summary: 'Set how far the input line moves when you reach the edge',
    run({ chat }, text) {
      if (!/^[1-9]\d{0,2}$/.test(text)) throw new Refusal('Give a number from 1 to 999.')
      chat.tell(`The input line moves by ${(chat.input.scrollBy = Number(text))}.`)
    },
  },
  log: { usage: '[FILE]', summary: 'Add what is shown to a file, or stop that', run: log },
  nokill: toggling('nokill', 'Shorten the messages about kills, or not', [
    'Kills are shown in short.',
    'Kills are shown in full.',
  ]),
  remirror: showing(mirror, 'Show the last ten lines backward'),
  rerot13: showing(rot13, 'Show the last ten lines with their letters shifted by 13'),
  server: {
    usage: 'HOST [PORT] [PASSWORD]',
    summary: 'Go to another server',
    async irc({ chat, irc }, text) {
      const [host = '', port, password] = words(text)
      const { options } = irc.wire
      const server = parseServer(host, port)
      const former = options.servers.find((other) => spellServer(other) === spellServer(server))
      // What was meant for one server is not given to another.
      if (!former) options.sasl = undefined
      options.servers = [{ ...server, password: password ?? former?.password }]
      chat.tell(`Connecting to ${spellServer(server)}`)
      await irc.wire.connect(0)
      await irc.firstOutcome()
    },
  },
  showesc: toggling('showesc', "Spell out others' control characters, or pass them to the terminal", [
    'Control characters are spelled out.',
    'Control characters reach your terminal. With them, anyone can forge what you see.',
  ]),
  spawn: {
    usage: '[COMMAND]',
    summary: 'Start a shell, or a command that needs the terminal',
    async run({ chat: { screen, keyboard } }, command) {
      screen.isSuspended = true
      await runInTerminal(keyboard, command, { shell: systemShell() }).finally(() => {
        screen.isSuspended = false
        screen.repaint()
      })
    },
  },
  status: toggling('status', 'Show or hide the status line', [
    'The status line is on.',
    'The status line is off.',
  ]),
}
