// When this file is preloaded into a program, `fs` behaves as it does on real Windows, both in that program and in
// every program that it starts.
const { intercept } = require('./intercept.cjs')
const { RULES } = require('./rules.cjs')

intercept(RULES, { withSync: true })

// Playwright removes NODE_OPTIONS from the app. Put it back, so that the app's helper process gets the rules too.
const option = `--require ${JSON.stringify(__filename)}`
if (!process.env.NODE_OPTIONS?.includes(option))
  process.env.NODE_OPTIONS = `${option} ${process.env.NODE_OPTIONS ?? ''}`
