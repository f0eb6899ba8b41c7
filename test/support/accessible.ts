import axe from 'axe-core'
import { expect } from './desktop'

export async function expectAccessible(app) {
  await app.page.evaluate(axe.source)
  const { violations } = await app.page.evaluate(() => window.axe.run())
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id} ${target}`))).toEqual([])
}
