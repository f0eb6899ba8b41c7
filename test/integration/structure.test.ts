// The checks of structure that `npm run lint` makes, run on small projects that have known faults planted in them.
import { copyFileSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { Office, ROOT } from '../support/office'

const CHECK_STRUCTURE = join(ROOT, 'build/scripts/check-structure.js')
const KNIP = join(ROOT, 'node_modules/knip/bin/knip.js')

/** Runs a check on a project that has these files, and the real project's packages and settings for knip. */
async function check(script, files) {
  const office = new Office()
  try {
    const cwd = office.plainFolder()
    for (const folder of ['shared', 'electron', 'renderer', 'cli', 'build', 'demo', 'test'])
      mkdirSync(join(cwd, folder))
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(join(cwd, path, '..'), { recursive: true })
      writeFileSync(join(cwd, path), text)
    }
    symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'), 'junction')
    copyFileSync(join(ROOT, 'knip.config.ts'), join(cwd, 'knip.config.ts'))
    return await office.cb('Linter', [], { cwd, program: [process.execPath, script], env: { NO_COLOR: '1' } })
  } finally {
    await office.close()
  }
}

const isFile = (target) => /\.tsx?$/.test(target)

/**
 * Gives the files that make these imports. Each import is a pair of a file, and the file or package that it imports.
 */
function filesWith(imports, spell = (source) => `import '${source}'`) {
  const files = {}
  for (const [from, to] of imports) {
    const source = isFile(to) ? `./${posix.relative(posix.dirname(from), to).replace(/\.tsx?$/, '')}` : to
    files[from] = `${files[from] ?? ''}${spell(source)}\n`
    if (isFile(to)) files[to] ??= ''
  }
  return files
}

const typeImport = (source) => `import type { Shape } from '${source}'`
const dynamicImport = (source) => `void import('${source}')`

const ALLOWED = [
  ['renderer/x.ts', 'shared/common/order.ts'],
  ['renderer/x.ts', 'react'],
  ['electron/x.ts', 'shared/node/loop.ts'],
  ['electron/x.ts', 'electron'],
  ['electron/x.ts', 'shared/node/station/station.ts'],
  ['shared/node/loop.ts', 'node:fs'],
  ['shared/node/station/station.ts', 'shared/node/station/core/codec.ts'],
  ['renderer/app/x.tsx', 'renderer/features/people/x.tsx'],
  ['renderer/features/people/x.tsx', 'renderer/ui/x.tsx'],
  ['renderer/features/people/x.tsx', 'renderer/state/x.ts'],
  ['renderer/state/x.ts', 'renderer/state/y.ts'],
  ['cli/programs/bot/x.ts', 'cli/programs/bot/scheme/x.ts'],
  ['cli/programs/bot/x.ts', 'shared/node/irc/x.ts'],
  ['test/unit/x.test.ts', 'shared/node/station/core/codec.ts'],
  ['test/unit/x.test.ts', 'test/support/keys.ts'],
  ['test/integration/x.test.ts', 'test/support/office.ts'],
  ['test/support/office.ts', 'node:child_process'],
]

/**
 * Each entry is a file, what it imports, and the rule that this breaks. No file imports twice, so the file's name tells
 * which import was reported.
 */
const FORBIDDEN = [
  ['renderer/a.ts', 'shared/node/loop.ts', 'no-shared-node-in-renderer'],
  ['renderer/log/b.ts', 'node:fs', 'no-node-modules-in-renderer'],
  ['renderer/c.ts', 'electron', 'electron-only-in-electron'],
  ['renderer/d.ts', 'electron/radio.ts', 'front-ends-stay-apart'],
  ['shared/common/a.ts', 'shared/node/loop.ts', 'no-shared-node-in-renderer'],
  ['shared/common/b.ts', 'path', 'no-node-modules-in-renderer'],
  ['shared/common/c.ts', 'zustand/vanilla', 'react-only-in-renderer'],
  ['shared/node/a.ts', 'electron/radio.ts', 'shared-imports-no-front-end'],
  ['electron/a.ts', 'cli/output.ts', 'front-ends-stay-apart'],
  ['electron/b.ts', 'react', 'react-only-in-renderer'],
  ['electron/c.ts', 'shared/node/station/core/codec.ts', 'station-parts-are-private'],
  ['cli/a.ts', 'electron', 'electron-only-in-electron'],
  ['cli/programs/bot/a.ts', 'cli/programs/door/x.ts', 'terminal-programs-stay-apart'],
  ['renderer/features/people/a.ts', 'renderer/app/x.ts', 'features-below-app'],
  ['renderer/features/people/b.ts', 'renderer/state/component.tsx', 'no-components-in-state'],
  ['renderer/ui/a.ts', 'renderer/state/x.ts', 'ui-and-state-at-the-bottom'],
  ['renderer/ui/b.ts', 'renderer/app/x.ts', 'ui-and-state-at-the-bottom'],
  ['renderer/state/a.ts', 'renderer/ui/x.ts', 'ui-and-state-at-the-bottom'],
  ['renderer/state/b.ts', 'renderer/features/people/x.ts', 'ui-and-state-at-the-bottom'],
  ['test/unit/a.test.ts', 'test/support/office.ts', 'unit-tests-use-pure-support'],
  ['test/unit/b.test.ts', 'node:child_process', 'unit-tests-use-no-process-or-socket'],
  ['test/unit/c.test.ts', 'node:net', 'unit-tests-use-no-process-or-socket'],
  ['test/support/keys.ts', 'test/support/office.ts', 'unit-tests-use-pure-support'],
]

test('a project that follows the rules passes', async () => {
  const { status, stdout } = await check(CHECK_STRUCTURE, filesWith(ALLOWED))
  expect([status, stdout]).toEqual([0, 'The imports and exports follow the rules.\n'])
})

describe('a project that breaks the rules', () => {
  let run
  const problem = (start) =>
    run.stdout
      .trimEnd()
      .split('\n\n')
      .find((text) => text.startsWith(start))
  const loopOf = (parts) => problem(`These folders import each other in a loop: ${parts}\n`)

  beforeAll(async () => {
    run = await check(CHECK_STRUCTURE, {
      ...filesWith(FORBIDDEN),
      ...filesWith([
        ['electron/indirect.ts', 'shared/node/between.ts'],
        ['shared/node/between.ts', 'shared/node/irc/x.ts'],
        ['build/three/a/x.ts', 'build/three/b/y.ts'],
        ['build/three/b/x.ts', 'build/three/c/y.ts'],
        ['build/three/c/x.ts', 'build/three/a/y.ts'],
        ['build/three/c/x.ts', 'build/three/innocent/y.ts'],
      ]),
      ...filesWith(
        [
          ['shared/common/deep/a/x.ts', 'shared/common/deep/b/y/f.ts'],
          ['shared/common/deep/b/z/g.ts', 'shared/common/deep/a/w.ts'],
          ['cli/pair/one.ts', 'cli/pair/two.ts'],
          ['cli/pair/two.ts', 'cli/pair/one.ts'],
        ],
        typeImport,
      ),
      ...filesWith(
        [
          ['test/outer/x.ts', 'test/outer/inner/y.ts'],
          ['test/outer/inner/x.ts', 'test/outer/y.ts'],
        ],
        dynamicImport,
      ),
      'shared/names.ts': 'export interface Twin {}\nexport const { first, only } = { first: 1, only: 2 }\n',
      'cli/names.ts': 'export class Twin {}\nconst other = 1\nexport { other as first }\n',
    })
  }, 90_000)

  test('fails', () => expect(run.status).toBe(1))

  test.each(FORBIDDEN)('%s may not import %s', (from, _to, rule) => {
    expect(problem(`${rule}: `)).toContain(`\n  ${from} → `)
  })

  test('the desktop app may not reach the IRC code through another file', () => {
    expect(problem('desktop-loads-no-terminal-code: ')).toContain(
      'electron/indirect.ts → shared/node/between.ts → shared/node/irc/x.ts',
    )
  })

  test('a loop of type imports between deep folders is named, with its imports', () => {
    const loop = loopOf('shared/common/deep/a, shared/common/deep/b')
    expect(loop).toContain('shared/common/deep/a/x.ts → shared/common/deep/b/y/f.ts')
    expect(loop).toContain('shared/common/deep/b/z/g.ts → shared/common/deep/a/w.ts')
  })

  test("a loop of dynamic imports between a folder's own files and its subfolder is found", () => {
    expect(loopOf('test/outer/*, test/outer/inner')).toContain('test/outer/inner/x.ts → test/outer/y.ts')
  })

  test('a loop of three folders is found, and a folder beside it is not blamed', () => {
    expect(loopOf('build/three/a, build/three/b, build/three/c')).toContain('build/three/c/x.ts')
    expect(run.stdout).not.toContain('innocent')
  })

  test('a loop of type imports between two files is found', () => {
    expect(problem('no-loop-between-files: ')).toContain('cli/pair/one.ts → cli/pair/two.ts')
  })

  test('each name that two files export is found', () => {
    expect(run.stdout.match(/^More than one file exports.*/gm).sort()).toEqual([
      'More than one file exports the name Twin: cli/names.ts, shared/names.ts',
      'More than one file exports the name first: cli/names.ts, shared/names.ts',
    ])
  })
})

test('knip finds an unused file, export, type and package, and accepts an export that only a test uses', async () => {
  const { status, stdout } = await check(KNIP, {
    'package.json': JSON.stringify({ main: 'cli/main.ts', devDependencies: { gemoji: '*', zod: '*' } }),
    'cli/main.ts': "import 'zod'\nimport { inUse } from '../shared/library'\ninUse()\n",
    'shared/library.ts': [
      'export const inUse = () => {}',
      'export const forTests = 1',
      'export const spareValue = 2',
      'export type SpareType = string',
    ].join('\n'),
    'shared/orphan.ts': 'export {}\n',
    'test/integration/x.test.ts': "import { forTests } from '../../shared/library'\nconsole.log(forTests)\n",
  })
  expect(status).toBe(1)
  expect(stdout).toMatch(/Unused files \(1\)\s+shared\/orphan\.ts/)
  expect(stdout).toMatch(/Unused exports \(1\)\s+spareValue/)
  expect(stdout).toMatch(/Unused exported types \(1\)\s+SpareType/)
  expect(stdout).toMatch(/Unused devDependencies \(1\)\s+gemoji/)
})
