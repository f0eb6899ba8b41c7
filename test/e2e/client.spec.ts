import { readFileSync } from 'node:fs'
import { expect, test } from '../support/desktop'
import { fingerprintIn } from '../support/door'
import { textsOf } from '../support/office'

test('the commands of the IRC client work in the app', async ({ office, open }) => {
  office.write('CB_SITE.CFG', `Leaders=${await fingerprintIn(office.profile('Bandit'))}`)
  office.write('poem.txt', 'one\ntwo')
  office.write(
    'setup.irc',
    '! set-up\nlog talk.log\n/comment from a script\nfkey 1 !1/me pressed\nfkey h /msg Duck',
  )
  const [app, duck, bob] = await Promise.all([open('Bandit'), office.listen('Duck'), office.listen('Bob')])
  await expect(app.roster.getByRole('listitem')).toHaveCount(3)
  async function does(line, wanted) {
    await app.command(line)
    await expect(app.log).toContainText(wanted)
  }
  const inPrivate = (run) => () => textsOf(run.lines().filter(({ channel }) => channel === null))

  await does('/script setup.irc', 'F4, then h')
  expect(readFileSync(office.path('talk.log'), 'utf8')).toContain('from a script')
  await app.press('F4', '1')
  await expect(app.row('pressed')).toBeVisible()
  await app.press('F4', 'h', 'x', 'Enter')
  await expect.poll(inPrivate(duck)).toEqual(['x'])
  await does('/oops Bob', /Sent in private to .Bob/)
  await does('/rot13 * Hello', 'Uryyb')
  await app.command('/redirect Bob')
  await app.command('/mirror Bob abc')
  await expect.poll(inPrivate(bob)).toEqual(['x', 'Uryyb', 'cba'])
  await expect.poll(inPrivate(duck)).toEqual(['x', expect.stringContaining('Oops')])
  await does('/type * poem.txt', 'Transmitted')
  await does('/ping Duck', /Duck answered the ping in \d+ ms/)
  await does('/whowas Duck', 'on the air')
  await does('/whoaway', 'Nobody is away')
  await does('/signal all', 'beep for every line')
  await does('/leave 0 ::1', 'It is time to leave')
  await does('/mode +om Bandit', 'has the floor alone')
  await does('/mode', 'Modes: +m; operators: Bandit')

  await app.command('/recall')
  await app.dialog.getByRole('option', { name: 'Uryyb' }).click()
  await expect(app.transmit).toHaveValue('Uryyb')
  await does('/cmdch .', 'Commands start with .')
  await does('/me is text now', '/me is text now')
  await app.command('.cls')
  await expect(app.texts).toHaveCount(0)
  await app.clickChannel(1)
  await expect(app.row('Uryyb')).toBeVisible()
})
