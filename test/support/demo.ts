import { startDemoOffice } from '../../demo/office'
import { expect } from './desktop'

/** Opens the app as Alex Morgan in the demo office, whose colleagues stay silent. */
export async function openDemo(office, open, env = {}) {
  const demo = await startDemoOffice(office.folder, { answers: false })
  office.cleanUps.push(demo.close)
  const reopen = async () => {
    const app = await open('Alex', { env: { ...demo.env, ...env } })
    await expect(app.person('Dai Evans')).toBeVisible()
    return app
  }
  return Object.assign(await reopen(), { reopen })
}
