// Loaded before a program, it sets that program's clock wrong. File times still come from the system.
const RealDate = Date
const now = () => RealDate.now() + Number(process.env.WRONG_CLOCK_MS)

globalThis.Date = new Proxy(RealDate, {
  construct: (target, args) => new target(...(args.length > 0 ? args : [now()])),
  get: (target, name) => (name === 'now' ? now : target[name]),
})
