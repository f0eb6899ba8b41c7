import type { Command } from 'commander'
import { DEFAULT_SOURCE } from '../../shared/common/config/settings'
import { CALL_OUT_LEFT, describePaging } from '../../shared/common/model/outcome'
import { leaveCallOut } from '../../shared/node/pager/call-out'
import { pageColleague } from '../../shared/node/pager/page'
import { EXIT, interrupted } from '../lib/exit'
import { complain, print } from '../lib/output'
import { usableConfig, withStation, type Launch } from '../lib/session'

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
      if (outcome.output !== '') await print([outcome.output])
      complain(describePaging(name, outcome))
      if (settings.Directory.source !== DEFAULT_SOURCE && !stop.signal.aborted) {
        await withStation(config, [], async (station) => {
          if (await leaveCallOut(station, name)) complain(CALL_OUT_LEFT)
        })
      }
      process.exitCode = outcome.succeeded ? EXIT.done : EXIT.failed
    })
}
