import { devNull } from 'node:os'
import { dirname, resolve } from 'node:path'
import { localDateTime } from '../../../shared/common/text/dates'
import { showControls } from '../../../shared/common/text/text'
import { Logfile } from '../../../shared/node/profile/logfile'
import { ensureFolder } from '../../../shared/node/util/portable-fs'
import { printToStderr } from '../../lib/output'
import type { BotConf } from './files/conf'
import { inBotHome } from './files/paths'

/** The log goes to the file that bot.conf names, and also to standard error unless the bot is in the background. */
export async function openBotLog(conf: BotConf, folder: string, isDebugging: boolean) {
  const path = resolve(
    folder,
    conf.logfile.replace('$LOGDIR', () => inBotHome('logs')),
  )
  const isOff = ['/dev/null', devNull, 'nul'].includes(conf.logfile.toLowerCase())
  // If the folder cannot be made, opening the file fails and says so.
  if (!isOff) await ensureFolder(dirname(path)).catch(() => undefined)
  const file = isOff ? undefined : ((await Logfile.open(path, 'append', printToStderr)) as Logfile)
  function log(text: string): void {
    const row = `${localDateTime(Date.now())} ${text.replace(/\s*\n\s*/g, ' ')}`
    void file?.write([row])
    if (isDebugging || !process.send) process.stderr.write(`${showControls(row)}\n`)
  }
  return { log, file }
}
