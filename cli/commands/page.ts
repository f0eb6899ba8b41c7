import type { Command } from 'commander'
import { describePaging } from '../../shared/common/outcome'
import { page as runPager } from '../../shared/node/pager/page'
import { EXIT, interrupted } from '../exit'
import { complain, print } from '../output'
import { usableConfig, type Launch } from '../session'

export function page(program: Command, launch: Launch): void {
  program
    .command('page')
    .description('call someone to the radio, with the Page= command')
    .argument('<NAME>', 'their name on the network')
    .action(async (name: string) => {
      const { settings } = await usableConfig(launch)
      const stop = new AbortController()
      void interrupted().then(() => stop.abort())
      const outcome = await runPager(settings.Page, name, stop.signal)
      if (outcome.output !== '') await print([outcome.output])
      complain(describePaging(name, outcome))
      process.exitCode = outcome.succeeded ? EXIT.done : EXIT.failed
    })
}
