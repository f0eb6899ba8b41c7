import type { Command } from 'commander'
import { DEFAULT_SOURCE } from '../../shared/common/config/settings'
import { describePaging, CALL_OUT_LEFT } from '../../shared/common/model/paging'
import { leaveCallOut } from '../../shared/node/pager/call-out'
import { pageColleague } from '../../shared/node/pager/page'
import { EXIT, interrupted } from '../lib/exit'
import { printToStderr, printRows } from '../lib/output'
import { withStation } from '../lib/with-station'
import { usableConfig, type Launch } from '../lib/launch'

export function addPageCommand(program: Command, launch: Launch): void {
  program
    .command('page')
    .description('ask someone to come to CB Radio, by running the Page= command')
    .argument('<NAME>', 'their user name on the network, which is passed to that command')
    .action(async (name: string) => {
      const config = await usableConfig(launch)
      const { settings } = config
      const stop = new AbortController()
      void interrupted().then(() => stop.abort())
      const outcome = await pageColleague(settings.Page, name, stop.signal)
      if (outcome.output !== '') await printRows([outcome.output])
      printToStderr(describePaging(name, outcome))
      if (settings.Directory.source !== DEFAULT_SOURCE && !stop.signal.aborted) {
        await withStation(config, [], async (station) => {
          if (await leaveCallOut(station, name, printToStderr)) printToStderr(CALL_OUT_LEFT)
        })
      }
      process.exitCode = outcome.succeeded ? EXIT.done : EXIT.failed
    })
}
