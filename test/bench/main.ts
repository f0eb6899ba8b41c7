import { Office } from '../support/office'

// Each part is loaded on demand, so that the parts that run in the slow Linux guest do not load Playwright.
const PARTS = {
  local: () => import('./local'),
  share: () => import('./share'),
  crowd: () => import('./crowd'),
  door: () => import('./door'),
  search: () => import('./search'),
  start: () => import('./start'),
  idle: () => import('./idle'),
  window: () => import('./window'),
  voice: () => import('./voice'),
  slow: () => import('./slow'),
  aged: () => import('./aged'),
}

const [part, ...args] = process.argv.slice(2)
const office = new Office()
try {
  await (await PARTS[part]()).measure(office, ...args)
} finally {
  await office.close()
}
