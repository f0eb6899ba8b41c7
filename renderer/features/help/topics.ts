import { plainLabel } from '../../../shared/common/commands/command'
import {
  COMMAND_IDS,
  commandOf,
  fullName,
  isAction,
  type CommandId,
} from '../../../shared/common/commands/table'
import { MAX_ALERTED_UNASKED, MESSAGE_LIMIT_TEXT } from '../../../shared/common/model/limits'
import { HOW_TO_SET_LEADERS } from '../../../shared/common/rules/authority'
import { foldForSearch, hasWordStarting } from '../../../shared/common/text/text'
import type { TopicId } from '../../ui/help'

export interface Topic {
  paragraphs: string[]
  /** The commands that are listed below the paragraphs. Their descriptions come from the command table. */
  commands: CommandId[]
}

const commandsMatching = (pattern: RegExp): CommandId[] =>
  COMMAND_IDS.filter((id) => isAction(id) && pattern.test(id))

const TOPICS: Record<TopicId, Topic> = {
  'help.start': {
    paragraphs: [
      'Everyone who opens the same folder can hear each other. If the status bar says “Local folder”, you are on your own: ask a colleague which folder the office uses, and choose it.',
      'The bars in the status bar show how quickly the folder answers. If the folder cannot be reached, as when you leave the office, you can go on typing. Your lines wait, and are sent when it is back.',
    ],
    commands: [
      'file.folder',
      'file.invite',
      'file.settings',
      'key.menu',
      'key.help',
      'help.doctor',
      'help.about',
      'file.quit',
    ],
  },
  'help.transmit': {
    paragraphs: [
      `${MESSAGE_LIMIT_TEXT}. Type **bold** or _italic_ around whole words, and code between backticks. Web addresses and paths become links, and cells from a spreadsheet become a table.`,
      'In a list of people or emoji, Tab takes the highlighted entry. Enter sends what you typed, unless you have moved in the list with the arrow keys.',
      'A tick beside your line means that it is in the shared folder. “Sending” and “waiting” mean that it is safe on this PC, and will be sent even if you quit and start again.',
      'Left, Right, Home, End, Backspace and Del work as in any text box. On Windows and macOS your spelling is checked, and a right-click on an underlined word gives suggestions.',
    ],
    commands: commandsMatching(
      /^key\.(send|attributes|defined|.*tab|cut-to-end|overwrite|focus-next|recall.*)$/,
    ),
  },
  'help.reading': {
    paragraphs: [
      'A conversation opens at its first unread line, under the mark New. A line counts as read once it has been on the screen, and a button leads back to any that you have skipped.',
      'While you read back, the view stays where it is and a button counts the new lines. Esc returns to the latest line.',
      'A dashed line stands where lines are missing, because the shared folder is away or a part of it cannot be read. CB Radio keeps trying, and fills them in when it can.',
      'While the shared folder is away, you can still read and search the lines that this PC has read before.',
      'You can scroll without leaving the transmit line. Select text with the mouse to copy it.',
    ],
    commands: commandsMatching(
      /^key\.(line|page|oldest|newest|pan)|^window\.wrap|^channel\.(find|for-you|read)/,
    ),
  },
  'help.lines': {
    paragraphs: [
      'An edit or a delete changes what everyone sees. It does not erase the old line from the shared folder.',
      'Put code between backticks. For several lines of code, put three backticks before and after them. Type @ to complete a handle, and a colon to find an emoji.',
    ],
    commands: commandsMatching(/^channel\.line|^key\.(pick|emoji)|^typed\.me$/),
  },
  'help.announcements': {
    paragraphs: [
      `@all alerts everyone who has the channel enabled, unless they have muted it or have Do not disturb on. You are asked first if that is more than ${MAX_ALERTED_UNASKED} people. In code or in an edit, it alerts nobody.`,
      'A line that asks for confirmation stays at the top of each reader’s For you until they press Got it, even if they were off the air for weeks. Under your own line, click the count to see who has not confirmed, and to remind or page them.',
      'To pin a line, right-click it. The title of the window counts the pinned lines, and a click there lists them.',
    ],
    commands: commandsMatching(/^channel\.(pinned|ask|for-you|line\.(confirm|pin|unpin))/),
  },
  'help.channels': {
    paragraphs: [
      'A number beside a channel counts the lines that you have not seen, and a pencil marks something that you have typed and not sent. A channel is under Unused if you have disabled it, or if it has no name and no recent lines.',
      'For a group chat, make a new channel and tell the others its name. To keep the group to yourselves, scramble the channel with a password that only you know.',
      'Whoever looks after the shared folder can make a channel read-only, or close it to you. Its window then says so.',
    ],
    commands: [
      'channel.tune',
      'window.channel',
      'channel.new',
      'channel.name',
      'channel.topic',
      'channel.alerts',
      'channel.disable',
      'channel.enable',
    ],
  },
  'help.rules': {
    paragraphs: [
      'A channel may greet you, ask you for a name or give you one, limit the number of people or the lines of a file, or put you out when you are idle. A channel that keeps no log is cleared when the last person leaves.',
      'You are on a channel while a window is tuned to it. If a rule keeps you out, a note under the log says why.',
    ],
    commands: commandsMatching(/^channel\.rules/),
  },
  'help.meetings': {
    paragraphs: [
      'If you are gagged or do not have the floor, a note under the log says so, and your lines go to the leader alone. Those lines are encrypted, and so are the lines of a conference.',
      'While you are in the chair, click someone’s name and then Chair, for all that you can do to them. People who have called in by telnet are marked as callers.',
      HOW_TO_SET_LEADERS,
    ],
    commands: commandsMatching(/^meeting\./),
  },
  'help.scrambling': {
    paragraphs: [
      'Lines that your password does not open are not shown; a note under the log says that they are there. A line sent without scrambling is marked “not scrambled”, since anyone can read it. Where others are talking scrambled and you have no password, you are asked before your first line goes out.',
      'When you change the password, the earlier ones go on opening the lines that were sent with them. The note under the log lets you add an earlier password that you never had. Unscrambling forgets them all.',
      'The password is remembered only in your system’s key store. Without a key store, the channel is locked after a restart, and sends nothing until you enter the password or unscramble it.',
      'Scrambling hides what was said. It does not hide who spoke, or when.',
    ],
    commands: ['channel.scramble', 'channel.unscramble'],
  },
  'help.users': {
    paragraphs: [
      'Everyone has a handle, which is a short name of up to 16 characters, and can add a full name and a department in Settings. Anyone can take any name, but each person has a key of their own that signs their lines. Where two keys have one name or handle, the start of the key stands beside it.',
      'A green dot means on the air (online), an amber one away, a red one do not disturb (busy), and a hollow one off the air (offline).',
      'To page colleagues who are off the air too, your site can put a Page= line in a config file. On Windows: Page=msg \\N "You are wanted on CB Radio". The \\N stands for the name that you give.',
    ],
    commands: commandsMatching(/^users\.(disable|enable|handle|page)/),
  },
  'help.private': {
    paragraphs: [
      'One tick means that your line is in the shared folder, and two ticks mean that the other person’s app has it. The ticks turn green when the line has been read.',
      'Others can see who wrote to whom and when, but not what. If a handle that you know comes with a new key, you are asked before anything is sent to it.',
    ],
    commands: commandsMatching(/^users\.(message|identity)|^typed\.msg/),
  },
  'help.groups': {
    paragraphs: [
      'Any member can add people, rename the group or leave it. Only its owner can remove people. That is whoever made the group, or else whoever has been in it the longest.',
      'Someone who is added reads nothing earlier. Someone who is out keeps what was said until then, and reads nothing later.',
      'Others can see who is in a group, and who wrote there when. They cannot read its lines or its name.',
    ],
    commands: commandsMatching(/^users\.group\./),
  },
  'help.alerts': {
    paragraphs: [
      'Click a notification to go to its line. A notification never shows the text of a private or scrambled line, since the system keeps what it has shown.',
      'Someone mentions you with your handle, your full name, or your first name if no colleague has it too. The @ in front is optional. While you write, the words under the transmit line say whom you mention.',
      'The count beside a channel is amber when a line there is for you. Unread lines are still marked after a restart, and what you read on one PC is read on your others too.',
      'You are shown as away while your screen is locked, or after 10 idle minutes. You can change that time, and your watch words, in Settings.',
    ],
    commands: [
      'channel.for-you',
      'channel.alerts',
      'users.quiet',
      'users.away',
      'typed.notify',
      'file.settings',
    ],
  },
  'help.slash': {
    paragraphs: [
      'A menu item that is not listed here has a command named after its place in the menus, such as /window-zoom-in.',
    ],
    commands: commandsMatching(/./).filter((id) => commandOf(id).slash),
  },
  'help.files': {
    paragraphs: [
      'An attachment can have up to 200 MB, unless your site has set another limit. It is encrypted if its line is encrypted, and shows as pending until all of it is in the shared folder.',
      'A folder is sent as one zip file. A click on a file’s name saves it and opens it in its usual program, if it is a common document, picture, sound or video. Any other file is only shown in its folder.',
      'A click on a picture opens the viewer. There, Left and Right change the picture, + and - zoom, 0 fits the window, Ctrl-C copies and Ctrl-S saves.',
      'A click on a path such as S:\\Sales shows it in the file manager, and never runs it. You are asked first if it is on another server than your shared folder.',
      'A text file can have up to 1 MB and 10,000 lines, in UTF-8, UTF-16, or a code page of Windows or DOS. Blank lines are left out.',
      'While a logfile is open, its name is in the status bar.',
    ],
    commands: commandsMatching(/^file\.(attach|dos|transmit|logfile)|^channel\.(files|line\.(open|save))/),
  },
  'help.voice': {
    paragraphs: [
      'The microphone is open only while the window has a red frame. CB Radio uses the microphone and the speakers that your system has as its default.',
      'A voice message can be two minutes long, and is encrypted if a line in its place would be. A recording that is cut short waits above the transmit line, where you can play it, send it or remove it.',
      'To hear a channel as on a radio, right-click it and choose Monitor.',
    ],
    commands: commandsMatching(/^key\.talk|^file\.voice/),
  },
  'help.windows': {
    paragraphs: [
      'What you type goes to the current window, whose channel number is lit. The layout is kept for your next start.',
      'Drag the line between two windows to resize them, or move the focus to it and use the arrow keys.',
    ],
    commands: commandsMatching(/^window\.(?!wrap)/),
  },
  'help.menus': {
    paragraphs: [
      'The arrow keys, PgUp, PgDn, Home and End move the highlight, and a line beside the menu bar says what the highlighted item does. Enter picks it, and so does its underlined letter. Esc goes back one level.',
      'In a list of channels or users, type a number or the start of a name to move there.',
      'A right-click on a line, a link, a picture, a file, a person, a channel or a chat gives its commands. Without a mouse, pick the line or move the focus to the thing, and press the Menu key.',
    ],
    commands: ['key.menu', 'key.context', 'key.help', 'key.back', 'key.focus-next', 'key.focus-previous'],
  },
  'help.settings': {
    paragraphs: [
      'Directory= names the shared folder, Handle= and Name= you, and Channel 01= to Channel 19= the channels. Logfile= is the name offered for a logfile, and Page= the command that pages someone.',
      'Sound=No silences the beep. Refresh= is the longest wait for new lines, from 1 to 29 seconds. Copyright=Yes shows the About screen at start. File › Settings sets the rest.',
      'The config files are read at start, and mistakes in them are shown in the window. In a terminal, “cb config” lists every setting and the file it came from.',
    ],
    commands: ['file.settings', 'file.folder', 'users.handle', 'window.theme'],
  },
  'help.keys': { paragraphs: [], commands: COMMAND_IDS.filter((id) => commandOf(id).keys) },
}

export const TOPIC_IDS = Object.keys(TOPICS) as TopicId[]

export const helpTitleOf = (id: TopicId): string => plainLabel(commandOf(id).label)

/**
 * Gives a topic's contents. With a query, it gives only the paragraphs and commands that have all the query's words.
 */
export function topicOf(id: TopicId, query = ''): Topic {
  const words = foldForSearch(query).replaceAll('+', '-').split(/\s+/)
  const hasWords = (...texts: (string | undefined)[]) =>
    words.every((word) => hasWordStarting(texts.join(' '), word))
  const { paragraphs, commands } = TOPICS[id]
  return {
    paragraphs: [commandOf(id).hint ?? '', ...paragraphs].filter((text) => hasWords(helpTitleOf(id), text)),
    commands: commands.filter((each) => {
      const { summary, hint, keys = [], macKeys = [] } = commandOf(each)
      return hasWords(helpTitleOf(id), fullName(each), summary, hint, ...keys, ...macKeys)
    }),
  }
}
