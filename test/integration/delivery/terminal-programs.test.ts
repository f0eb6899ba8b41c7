import { chmodSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { markScrambled } from '../../../shared/node/profile/scrambled-channels'
import { doorFor } from '../../support/door'
import { ircServerFor, outputHas } from '../../support/irc'
import { needing } from '../../support/needs'
import { stationFor, test } from '../../support/stations'
import { partyFor } from '../../support/terminal'

test('party and irc warn of earlier lines that cannot be read', needing('root'), async ({ office }) => {
  chmodSync(office.share, 0o1777)
  await office.say('Bob', 'hidden')
  chmodSync(office.messageFiles()[0], 0o600)
  const [ann, cy] = [office.asUser('Ann', 4001), office.asUser('Cy', 4002)]
  const runs = [office.cb('Ann', ['party'], ann), office.cb('Cy', ['irc'], { ...cy, input: '/quit\n' })]
  for (const { stdout } of await Promise.all(runs))
    expect(stdout.replace(/\s+/g, ' ')).toMatch(/Lines of channel 01 may be missing/)
})

test('who is on is not known while the share is away', needing('terminals'), async ({ office }) => {
  await stationFor(office, 'Bob')
  const [party, door] = await Promise.all([partyFor(office, 'Ann'), doorFor(office)])
  const [irc, caller] = [office.start('Cy', ['irc']), await door.call('Di')]
  await expect.poll(() => irc.stdout).toContain('You are on')
  renameSync(office.share, office.path('away'))

  await party.sees('does not exist')
  await party.answers(':who', 'is not known')
  await caller.sees('out of reach')
  await caller.answers('/W', 'is not known')
  await expect.poll(() => irc.stdout).toContain('does not exist')
  irc.child.stdin.write('/names\n')
  await expect.poll(() => irc.stdout).toContain('is not known')
})

test('a door admits nobody while the rules cannot be read', needing('shareMoves'), async ({ office }) => {
  await office.say('Bob', 'hello')
  renameSync(office.share, office.path('away'))
  const caller = (await doorFor(office, { isListed: true })).dial()
  await caller.sees('Name:')
  expect(await caller.answers('Di', /out of reach|You are Di/)).not.toContain('You are Di')
})

test(
  'a link tells IRC that the office does not take its lines',
  needing('ircServers'),
  async ({ office }) => {
    const server = await ircServerFor(office)
    const cy = await server.peer('Cy', '#x')
    await markScrambled(join(office.profile('Admin'), 'link/profile'), 1)
    const args = ['link', '--server', server.address, '-c', '1', '--irc-channel', '#x', '--pace', '1000']
    await outputHas(office.start('Admin', args), /linked to/)
    cy.send('PRIVMSG #x :anyone?')
    await expect.poll(() => cy.text).toMatch(/NOTICE #x :The office does not take lines/)
  },
)
