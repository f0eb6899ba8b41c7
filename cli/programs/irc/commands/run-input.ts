import { checkUsage } from '../../../../shared/common/commands/client/commands'
import { parseSlashInput } from '../../../../shared/common/commands/slash-parser'
import { Refusal } from '../../../../shared/common/model/errors'
import { IrcNetwork } from '../../../../shared/node/irc/irc-network'
import { Station } from '../../../../shared/node/station/station'
import type { IrcCommandContext } from './command'
import { sendTo } from './people'
import { IRC_DIALECT } from './table'

/** Sends a typed line as speech, or runs it as a command. */
export async function runIrcInput(context: IrcCommandContext, line: string): Promise<void> {
  const { session } = context
  const input = parseSlashInput(IRC_DIALECT, line, session.preferences.aliases)
  const { text } = input
  if (input.type === 'speech') {
    if (text.trim() !== '') await sendTo(context, session.query ?? '*', { text })
    return
  }
  const { name } = input
  const { usage, run, irc, share } = input.command
  const { network } = session
  if (!run && !share && !session.isOnIrc)
    throw new Refusal(`/${name} needs an IRC server, and a share has none.`)
  checkUsage(name, usage, text)
  if (run) await run(context, text)
  else if (network instanceof IrcNetwork) await irc?.({ ...context, irc: network }, text)
  else if (network instanceof Station) await share?.({ ...context, station: network }, text)
}
