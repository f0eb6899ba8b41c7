// The simulated link that other tests and the benchmarks rely on.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { slowLink } from '../support/slow-link/link'
import { test } from '../support/stations'

/** Runs a script in the share, with `fs` and `promisify` at hand. */
const start = (office, link, script, env = {}) =>
  office.start('Ann', ['-e', `const { promisify } = util; (async () => { ${script} })()`], {
    program: [process.execPath],
    cwd: office.share,
    env: { ...link.env, ...env },
  })

async function run(...args) {
  const program = start(...args)
  await program.ended
  expect(program.stderr).toBe('')
  return program.stdout
}

test('every form of call on the share is delayed and logged, and gives its own result', async ({
  office,
}) => {
  const link = slowLink(office, { latencyMs: 20 })
  const script = `
    fs.statSync('..')
    const file = fs.openSync('a', 'w+')
    await promisify(fs.writeFile)(file, 'hello')
    const { bytesRead } = await promisify(fs.read)(file, Buffer.alloc(9), 0, 9, 1)
    await promisify(fs.close)(file)
    const text = await fs.promises.readFile('a', 'utf8')
    const code = await fs.promises.lstat('b').catch(({ code }) => code)
    const both = await Promise.all(['a', '.'].map((path) => promisify(fs.stat)(path)))
    console.log(bytesRead, text, code, ...both.map((stats) => stats.isFile()))`
  expect(await run(office, link, script)).toBe('4 hello ENOENT true false\n')
  const { log, calls, inARow } = link.count()
  expect(log.map(({ name, bytes }) => `${name}${bytes || ''}`).join(' ')).toBe(
    'open write5 read4 close open fstat read5 close lstat stat stat',
  )
  expect(inARow).toBe(calls - 1)
  expect(Math.min(...log.map(({ start, end }) => end - start))).toBeGreaterThan(15)
})

test('only as many calls as there are threads are under way at once', async ({ office }) => {
  const link = slowLink(office, { latencyMs: 200 })
  await run(office, link, `for (let n = 0; n < 6; n++) fs.promises.stat('.')`, { UV_THREADPOOL_SIZE: '2' })
  expect(link.count()).toMatchObject({ calls: 6, inARow: 3 })
})

test('processes share the bandwidth, on a clock that may run fast', async ({ office }) => {
  const link = slowLink(office, { kbitPerSecond: 80, clockFactor: 200 })
  const script = (name) => `
    await require('node:timers/promises').setTimeout(100_000)
    await fs.promises.writeFile('${name}', Buffer.alloc(500_000))
    console.log(performance.now() > 140_000)`
  expect(await Promise.all(['a', 'b'].map((name) => run(office, link, script(name))))).toEqual([
    'true\n',
    'true\n',
  ])
  const [first, second] = link.count(0, Infinity, ({ name }) => name === 'write').log
  expect(Math.max(first.end, second.end) - Math.min(first.start, second.start)).toBeGreaterThan(99_000)
})

test('calls hang or fail while the link is cut', async ({ office }) => {
  const link = slowLink(office)
  link.cut('EHOSTDOWN')
  expect(await run(office, link, `await fs.promises.stat('.').catch(({ code }) => console.log(code))`)).toBe(
    'EHOSTDOWN\n',
  )
  link.cut()
  const from = link.now()
  const program = start(office, link, `fs.writeFileSync('a', 'late')`)
  await expect.poll(() => link.count(from).log).toMatchObject([{ path: 'a', end: Infinity }])
  expect(office.files()).toEqual([])
  link.restore()
  await program.ended
  expect(readFileSync(join(office.share, 'a'), 'utf8')).toBe('late')
})
