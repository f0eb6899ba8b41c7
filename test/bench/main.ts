import { Office } from '../support/office'

// Loaded on demand, since the parts that run in the slow guest need no Playwright.
const PARTS = {
  local: () => import('./local'),
  share: () => import('./share'),
  crowd: () => import('./crowd'),
  door: () => import('./door'),
  search: () => import('./search'),
  start: () => import('./start'),
  idle: () => import('./idle'),
  window: () => import('./window'),
}

const [part, ...args] = process.argv.slice(2)
const office = new Office()
try {
  await (await PARTS[part]()).measure(office, ...args)
} finally {
  await office.close()
}
