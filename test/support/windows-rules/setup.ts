// Puts a whole Vitest suite under Windows' rules: the stations in its own process, and every program that it starts.
import { createRequire } from 'node:module'
import { WINDOWS_RULES } from '../office'

const require = createRequire(import.meta.url)

const { RULES, LISTING_MS } = require('./rules.cjs')
const { intercept } = require('./intercept.cjs')

intercept(RULES, { withSync: false })
Object.assign(process.env, WINDOWS_RULES, { CB_TEST_LISTING_MS: LISTING_MS })
