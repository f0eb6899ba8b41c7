// When this file is preloaded into a program, its calls on the share go over the link that `slowLink()` has set up.
// The programs that it starts inherit the link.
const { interceptCalls } = require('./intercept.cjs')
const { scaleClock } = require('./scaled-clock.cjs')
const { Wire } = require('./wire.cjs')

const setup = JSON.parse(process.env.SLOW_LINK)

interceptCalls(setup.share, new Wire(setup))
if (setup.clockFactor !== 1) scaleClock(setup.clockFactor)

// Playwright removes NODE_OPTIONS from the app. Put it back, so that the app's helper processes get the link too.
const option = `--require ${JSON.stringify(__filename)}`
if (!process.env.NODE_OPTIONS?.includes(option))
  process.env.NODE_OPTIONS = `${option} ${process.env.NODE_OPTIONS ?? ''}`
