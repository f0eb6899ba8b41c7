// When this file is preloaded into a program, the program's clock is wrong by WRONG_CLOCK_MS. File times still come
// from the system.
const RealDate = Date
const now = () => RealDate.now() + Number(process.env.WRONG_CLOCK_MS)

globalThis.Date = new Proxy(RealDate, {
  construct: (target, args) => new target(...(args.length > 0 ? args : [now()])),
  get: (target, name) => (name === 'now' ? now : target[name]),
})
