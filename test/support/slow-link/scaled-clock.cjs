// Makes `performance.now()` and the timers run fast. `Date.now()` stays real, so that it agrees with the times of files.
const { syncBuiltinESMExports } = require('node:module')
const timers = require('node:timers')
const promisedTimers = require('node:timers/promises')

exports.scaleClock = (factor) => {
  const shorten = (owner, name, at) => {
    owner[name] = new Proxy(owner[name], {
      apply: (real, self, args) =>
        real.apply(self, at < args.length ? args.with(at, args[at] / factor) : args),
    })
  }
  for (const name of ['setTimeout', 'setInterval']) {
    shorten(globalThis, name, 1)
    shorten(timers, name, 1)
    shorten(promisedTimers, name, 0)
  }
  const [now, timeout] = [performance.now.bind(performance), AbortSignal.timeout.bind(AbortSignal)]
  performance.now = () => now() * factor
  AbortSignal.timeout = (ms) => timeout(Math.ceil(ms / factor))
  syncBuiltinESMExports()
}
