import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { pageCommand } from '../../../shared/node/pager/page'
import { needing } from '../../support/needs'
import { ROOT } from '../../support/office'
import { test } from '../../support/stations'

const { raw } = String

test('the examples in the docs hand the name to the program they name', needing('unix'), ({ office }) => {
  const examples = readFileSync(join(ROOT, 'docs/configuration.md'), 'utf8').match(/(?<=^Page=).*/gm)
  for (const program of ['msg', 'powershell', 'write', 'ssh']) {
    office.write(`bin/${program}`, `#!/bin/sh\nprintf '%s|' ${program} "$@"; cat`, 0o755)
  }
  const run = (template) => {
    const [program, args] = pageCommand(template, 'bob', {}, false)
    return execFileSync(program, args, {
      env: { PATH: `${office.path('bin')}:${process.env.PATH}` },
      input: '',
      encoding: 'utf8',
    })
  }
  expect(examples.map(run)).toEqual([
    'msg|bob|You are wanted on CB Radio|',
    raw`powershell|-NoProfile|-File|C:\tools\notify.ps1|bob|`,
    'write|bob|You are wanted on CB Radio\n',
    `ssh|-o|BatchMode=yes|bob.local|osascript -e 'display notification "You are wanted on CB Radio"'|`,
  ])
})
