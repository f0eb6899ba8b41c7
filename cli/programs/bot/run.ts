import { existsSync } from 'node:fs'
import { writeFile } from 'node:fs/promises'
import { devNull } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { CHANNELS, DEFAULT_CHANNEL } from '../../../shared/common/model/channels'
import { localDateTime } from '../../../shared/common/text/dates'
import { messageOf, Refusal } from '../../../shared/common/model/errors'
import type { Line } from '../../../shared/common/model/line'
import { SHARE_MODES } from '../../../shared/common/network/modes'
import { showControls, splitWord } from '../../../shared/common/text/text'
import { problemIn } from '../../../shared/node/config/file'
import { isInMessageFolder, type Config } from '../../../shared/node/config/load'
import { IrcNetwork } from '../../../shared/node/irc/irc-network'
import { makePrivateFolder } from '../../../shared/node/util/local-files'
import { Logfile } from '../../../shared/node/profile/logfile'
import { waitAtMost } from '../../../shared/node/util/loop'
import { ensureFolder, removeFile } from '../../../shared/node/util/portable-fs'
import { VERSION } from '../../../shared/node/config/installation'
import { takeSlot } from '../../../shared/node/profile/slot'
import { GRACE_MS } from '../../../shared/node/share/grace'
import { readAuthority } from '../../lib/irc-options'
import { complain } from '../../lib/output'
import { configForProgram, withStation } from '../../lib/session'
import { Bot, type BotParts } from './bot'
import { DEFAULTS, parseConf, type Conf } from './conf'
import { Listener } from './events'
import { ListFile, readBotFile, refuseFor } from './list-file'
import { ALIAS_FORM, NONE, SHIT_FORM, USER_FORM } from './lists'
import { openMemory, openStore } from './memory'
import { inHome, stateFolderFor } from './places'
import { hasWholeFingerprint } from './who'

/** A line that has taken longer than this to reach us is no longer something to act on. */
const STALE_MS = 5 * 60_000

const FILE_KEYS = ['userlist', 'shitlist', 'aliases', 'autoexec'] as const

export interface RunOptions {
  confPath: string
  isDebugging: boolean
  showsBacktraces: boolean
  /** Called once it runs, with what its starter should be told. */
  onReady: (notes: string[]) => void
}

type Common = Omit<BotParts, 'network' | 'irc' | 'answerer'>

interface Life extends RunOptions {
  state: string
  notes: string[]
  isFresh: (line: Line) => boolean
  /** Brings the network up, once the channels have been asked for. */
  connect: () => Promise<unknown>
}

async function openLog(conf: Conf, folder: string, isDebugging: boolean) {
  const path = resolve(
    folder,
    conf.logfile.replace('$LOGDIR', () => inHome('logs')),
  )
  const isOff = ['/dev/null', devNull, 'nul'].includes(conf.logfile.toLowerCase())
  if (!isOff) await ensureFolder(dirname(path)).catch(() => undefined)
  const file = isOff ? undefined : ((await Logfile.open(path, 'append', complain)) as Logfile)
  function log(text: string): void {
    const row = `${localDateTime(Date.now())} ${text.replace(/\s*\n\s*/g, ' ')}`
    void file?.write([row])
    if (isDebugging || !process.send) process.stderr.write(`${showControls(row)}\n`)
  }
  return { log, file }
}

async function live(parts: BotParts, life: Life): Promise<void> {
  const { network, irc, conf, folder, memory, store, log } = parts
  const bot = new Bot(parts)
  const listener = new Listener(bot, life.isFresh)
  const channels = conf.channels.map(({ name, key, line }) => {
    try {
      return { channel: network.channelCalled(name), key }
    } catch (error) {
      throw new Refusal(problemIn(life.confPath, { line, cause: messageOf(error) }))
    }
  })
  network.subscribe((event) => listener.hear(event))
  irc?.onMessage(({ command, params, nick, ident, hostname }, line) => {
    const hasPassword = command === 'PRIVMSG' && bot.commands.hasPassword(params[1] ?? '')
    const person = { handle: nick, sender: nick.toLowerCase(), address: `${nick}!${ident}@${hostname}` }
    if (life.isDebugging && !hasPassword) log(`< ${line}`)
    if (/^4\d\d$/.test(command)) log(`The server says: ${params.slice(1).join(': ')}`)
    if (!hasPassword && line !== '' && !bot.guard.isIgnoring(person)) bot.hook('raw', { person }, line)
    if (command === 'MODE' && params[0] === bot.nick)
      bot.hook('mode', { person }, nick || hostname, bot.nick, params.slice(1).join(' '))
  })
  if (life.isDebugging && !irc) network.subscribe(({ type }) => log(`< ${type}`))
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, bot.death.open)
  process.on('SIGHUP', () => (irc ? void irc.wire.connect(undefined, 'Reconnecting') : bot.death.open()))

  const pidFile = join(life.state, 'pid')
  await writeFile(pidFile, `${process.pid}\n`)
  for (const { channel, key } of channels.length > 0 || irc
    ? channels
    : [{ channel: DEFAULT_CHANNEL, key: undefined }])
    bot.keeper.join(channel, key)
  // What a script says as it loads waits until there is somewhere to say it.
  const connected = Promise.resolve().then(life.connect)
  bot.later(() => connected)
  const problems = bot.scripts.start(resolve(folder, conf.autoexec))
  life.notes.forEach(log)
  await waitAtMost(3 * GRACE_MS, connected)
  log(`${bot.nick} is running.`)
  life.onReady([...life.notes, ...problems])

  await bot.death.opened
  for (const address of [...bot.chats.open.keys()]) bot.chats.end(address)
  listener.disconnect(true)
  bot.scripts.stop()
  bot.keeper.stop()
  bot.bans.stop()
  await waitAtMost(3 * GRACE_MS, bot.settle())
  await network.close(bot.farewell)
  await Promise.all([memory.flush(), store.flush(), removeFile(pidFile)])
  log('Stopped.')
}

const RUNNING = 'This bot is running already. Its process id is in'

async function liveOnIrc(common: Common, life: Omit<Life, 'isFresh' | 'connect'>): Promise<void> {
  const { servers, nickname: nick, username, ircname: realName, sasl, ca, pace } = common.conf
  const slot = await takeSlot(life.state)
  try {
    if (slot.earlier.length > 0) throw new Refusal(`${RUNNING} ${join(life.state, 'pid')}.`)
    const [account, password] = splitWord(sasl)
    const authority = await readAuthority(servers, ca && resolve(common.folder, ca))
    const login = {
      nick,
      username,
      realName,
      authority,
      sasl: account === '' ? undefined : { account, password },
    }
    const irc = new IrcNetwork(
      { ...login, servers, linesPerSecond: Number(pace), neverGivesUp: true },
      `cb bot, of CB Radio ${VERSION}`,
    )
    const connect = () => irc.wire.connect().then(() => irc.firstOutcome())
    await live(
      { ...common, network: irc, irc, answerer: irc.answerer },
      { ...life, isFresh: () => true, connect },
    )
  } finally {
    await slot.unlock()
  }
}

async function liveOnShare(
  own: Config,
  common: Common,
  life: Omit<Life, 'isFresh' | 'connect'>,
): Promise<void> {
  const { conf, lists } = common
  const config = await configForProgram(own, life.state, conf.nickname)
  const modes = conf.channels.flatMap(({ initialModes, keptModes }) => Array.from(initialModes + keptModes))
  const strange = [...new Set(modes)].filter(
    (letter) => /[a-z]/i.test(letter) && !SHARE_MODES.includes(letter),
  )
  if (strange.length > 0)
    life.notes.push(`These modes have no meaning on a share, and are not set: ${strange.join(' ')}`)
  for (const { mask } of lists.users.entries.filter(
    (entry) => entry.level > NONE && !entry.password && !hasWholeFingerprint(entry.mask),
  ))
    life.notes.push(
      `${lists.users.path}: ${mask} gives no level on a share, since it has neither a whole fingerprint nor a password.`,
    )

  await withStation(
    config,
    [],
    async (station) => {
      if (!station.share.isAlone) throw new Refusal(`${RUNNING} ${join(life.state, 'pid')}.`)
      station.presence.runAs('program')
      const startedAt = performance.now()
      const isFresh = ({ time }: Line) =>
        station.share.now - time < Math.min(STALE_MS, performance.now() - startedAt)
      // All of them, since an invitation comes on the channel that it is for.
      const connect = () => station.share.goOnAir(CHANNELS)
      await live(
        { ...common, network: station, answerer: station.presence.answerer },
        { ...life, isFresh, connect },
      )
    },
    { listener: () => undefined },
  )
}

export async function runBot(config: Config, options: RunOptions): Promise<void> {
  const { confPath, isDebugging, showsBacktraces } = options
  if (await isInMessageFolder(confPath, [config.settings.Directory.value]))
    throw new Refusal(
      `${confPath} is inside the message folder, where anyone could make themselves its master. Move the bot's folder out.`,
    )
  const { text, doubt } = await readBotFile(confPath)
  const { conf, problems } = parseConf(text)
  refuseFor(confPath, problems)
  const [folder, state] = [dirname(confPath), await stateFolderFor(confPath)]
  const lists = {
    users: await new ListFile(resolve(folder, conf.userlist), USER_FORM).load(),
    shit: await new ListFile(resolve(folder, conf.shitlist), SHIT_FORM).load(),
    aliases: await new ListFile(resolve(folder, conf.aliases), ALIAS_FORM).load(),
  }
  await makePrivateFolder(state)
  const { log, file } = await openLog(conf, folder, isDebugging)
  const common = {
    conf,
    folder,
    lists,
    log,
    showsBacktraces,
    memory: await openMemory(state, log),
    store: await openStore(state, log),
  }
  const missing = FILE_KEYS.filter(
    (key) => conf[key] !== DEFAULTS[key] && !existsSync(resolve(folder, conf[key])),
  )
  const notes = [
    ...(doubt === undefined ? [] : [doubt]),
    ...missing.map((key) => `There is no ${resolve(folder, conf[key])} yet, which ${key} names.`),
  ]
  const life = { ...options, state, notes }
  await (conf.servers.length > 0 ? liveOnIrc(common, life) : liveOnShare(config, common, life)).finally(() =>
    file?.close(),
  )
}
