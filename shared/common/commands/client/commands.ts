// The commands of the IRC client that the desktop app has too. Both run them from this table.
import { Refusal } from '../../model/errors'
import { mirror, rot13 } from './ciphers'
import type { ClientCommandRunner } from './runner'
import { alias, defineKey, setCommandCharacter, setSignal } from './preferences'

export interface ClientCommand {
  /** The arguments, as help shows them. Whatever is not in square brackets is required. */
  usage: string
  summary: string
  hint?: string
  run: (runner: ClientCommandRunner, text: string) => unknown
}

export const CLIENT_COMMANDS = {
  alias: {
    usage: '[[-]NAME] [TEXT]',
    summary: 'Make a command of your own',
    hint: 'After “/alias brb /away back soon”, typing /brb runs “/away back soon”. /alias by itself lists your aliases.',
    run: ({ host }, text) => alias(host, text),
  },
  cls: { usage: '', summary: 'Clear the screen', run: ({ host }) => host.clearScreen() },
  cmdch: {
    usage: '[CHARACTER]',
    summary: 'Start commands with another character',
    hint: 'If you give no character, every line is a command.',
    run: ({ host }, character) => setCommandCharacter(host, character),
  },
  comment: {
    usage: 'TEXT',
    summary: 'Put a note on your screen, and in the logfile',
    run: ({ host }, text) => host.note(text),
  },
  fkey: {
    usage: '[KEY] [TEXT]',
    summary: 'Have a letter or digit type a text',
    hint: 'If the text starts with !1, it is also sent. /fkey by itself lists the keys.',
    run: ({ host }, text) => defineKey(host, text),
  },
  leave: {
    usage: '[TIME]',
    summary: 'Set an alarm, or with no time cancel it',
    hint: 'Give a time such as 17:30, or +20 for 20 minutes from now.',
    run: (runner, text) => runner.setAlarm(text),
  },
  mirror: {
    usage: 'NAME|* TEXT',
    summary: 'Send a text backward',
    run: (runner, text) => runner.sendChanged(text, mirror),
  },
  notify: {
    usage: '[[-]NAME]',
    summary: 'Be told when someone comes on the air or leaves',
    hint: '/notify by itself lists the people you are watching for.',
    run: (runner, text) => runner.watchFor(text),
  },
  oops: {
    usage: 'NAME [APOLOGY]',
    summary: 'Send your last private message to the right person',
    hint: 'The person who got it by mistake is asked to ignore it.',
    run: (runner, text) => runner.oops(text),
  },
  ping: {
    usage: 'NAME',
    summary: 'Measure how long a message takes to someone and back',
    run: (runner, name) => runner.ping(name),
  },
  recall: {
    usage: '',
    summary: 'Pick a line on the screen, to send it again',
    run: ({ host }) => host.recall(),
  },
  redirect: {
    usage: 'NAME',
    summary: 'Send someone the last line that you said on a channel',
    run: (runner, name) => runner.redirect(name),
  },
  rot13: {
    usage: 'NAME|* TEXT',
    summary: 'Send a text with its letters shifted by 13',
    run: (runner, text) => runner.sendChanged(text, rot13),
  },
  script: {
    usage: 'FILE',
    summary: 'Run the commands in a file',
    hint: 'A line that starts with !, # or ; is a comment. The script stops at the first command that fails.',
    run: (runner, path) => runner.runScript(path),
  },
  signal: {
    usage: '[NONE|PRIV|MOD|ALL]',
    summary: 'Choose what beeps, besides the lines that ask for a beep',
    run: ({ host }, text) => setSignal(host, text),
  },
  type: {
    usage: 'NAME|* FILE',
    summary: 'Send the lines of a text file',
    run({ host }, text) {
      const [name, path] = host.splitName(text)
      if (path === '') throw new Refusal('Give a name, or * for this channel, and then the file.')
      return host.sendFile(name, path)
    },
  },
  whoaway: { usage: '', summary: 'List who is away', run: (runner) => runner.whoIsAway() },
  whowas: {
    usage: 'NAME',
    summary: 'Show when someone was last seen',
    run: ({ host }, name) => host.whoWas(name),
  },
} satisfies Record<string, ClientCommand>

export type ClientCommandName = keyof typeof CLIENT_COMMANDS

/** Throws a `Refusal` if required arguments are missing, or if a command that takes none is given some. */
export function checkUsage(name: string, usage: string, text: string): void {
  const isNeeded = usage.replace(/\[(?:[^[\]]|\[[^\]]*\])*\]/g, '').trim() !== ''
  if (text === '' ? isNeeded : usage === '') throw new Refusal(`Write it as ${`/${name} ${usage}`.trim()}.`)
}
