import type { Command } from 'commander'
import { Refusal } from '../../shared/common/model/errors'
import {
  GROUP_LIMIT_TEXT,
  groupIdOf,
  MAX_GROUP_MEMBERS,
  memberIn,
  type Group,
} from '../../shared/common/model/group'
import { comparableHandle } from '../../shared/common/model/handles'
import { findPerson, isWholeFingerprint, peopleCalled } from '../../shared/common/model/people'
import type { Person } from '../../shared/common/model/person'
import type { Station } from '../../shared/node/station/station'
import { EXIT } from '../lib/exit'
import { GapWarnings } from '../lib/gap-warnings'
import { usableConfig, type Launch } from '../lib/launch'
import { printRows, printToStderr, toEscapedJson } from '../lib/output'
import { withStation } from '../lib/with-station'

async function peopleToAdd(station: Station, names: readonly string[]): Promise<Person[]> {
  if (names.length > MAX_GROUP_MEMBERS) throw new Refusal(GROUP_LIMIT_TEXT)
  const people: Person[] = []
  for (const name of names) {
    const person = await station.people.find(name)
    if (person.isProgram) throw new Refusal(`"${name}" is a program, and programs do not read groups.`)
    people.push(person)
  }
  return people
}

/** A member is found by the handle that they were added under, or by one that they have taken since. */
function memberCalled(station: Station, group: Group, name: string): Promise<Person> | Person {
  const known = station.people.knownKeys.people.filter(({ sender }) => memberIn(group, sender))
  const members = [...group.members, ...known]
  return peopleCalled(name, members).length > 0 ? findPerson(name, members) : station.people.find(name)
}

function asText(group: Group, me: string): string {
  const members = group.members.map(
    ({ handle, sender }) => `${handle}${sender === group.owner ? ' (owner)' : ''}`,
  )
  return [
    groupIdOf(group.channel),
    group.name,
    memberIn(group, me) ? members.join(', ') : '(you are out)',
  ].join('  ')
}

const asJson = (group: Group, me: string): string =>
  toEscapedJson({
    group: group.name,
    groupId: groupIdOf(group.channel),
    isMember: memberIn(group, me) !== undefined,
    owner: group.owner,
    members: group.members.map(({ handle, sender }) => ({ handle, sender })),
  })

export function addGroupCommand(program: Command, launch: Launch): void {
  const run = async (work: (station: Station) => Promise<void>) =>
    withStation(await usableConfig(launch), [], work)
  const change = (name: string, work: (station: Station, group: Group) => Promise<void>) =>
    run(async (station) => work(station, await station.groups.find(name)))
  const command = program.command('group').description('make, change and list private groups')
  command
    .command('create <NAME> <HANDLE...>')
    .description('make a group of you and these people, and print its id')
    .action((name: string, handles: string[]) =>
      run(async (station) => {
        const isTaken = (group: Group) =>
          comparableHandle(group.name) === comparableHandle(name) && memberIn(group, station.me.sender)
        // A script that is run twice would otherwise make its own group's name ambiguous.
        if ((await station.groups.list()).some(isTaken))
          throw new Refusal(
            `You are in a group called "${name}" already. Add people to it, or give another name.`,
          )
        await printRows([groupIdOf(await station.groups.create(name, await peopleToAdd(station, handles)))])
      }),
    )
  command
    .command('add <NAME> <HANDLE...>')
    .description('add people, who can read what is said from now on')
    .action((name: string, handles: string[]) =>
      change(name, async (station, { channel }) =>
        station.groups.add(channel, await peopleToAdd(station, handles)),
      ),
    )
  command
    .command('remove <NAME> <HANDLE...>')
    .description("remove people; only the group's owner can")
    .action((name: string, handles: string[]) =>
      change(name, async (station, group) => {
        const people: Person[] = []
        for (const handle of handles) people.push(await memberCalled(station, group, handle))
        await station.groups.remove(group.channel, people)
      }),
    )
  command
    .command('rename <NAME> <NEW_NAME>')
    .description('give a group another name')
    .action((name: string, newName: string) =>
      change(name, (station, { channel }) => station.groups.rename(channel, newName)),
    )
  command
    .command('leave <NAME>')
    .description('leave a group; you can still read what was said until now')
    .action((name: string) => change(name, (station, { channel }) => station.groups.leave(channel)))
  command
    .command('accept <FINGERPRINT>')
    .description("accept a member's new key, once you have compared it with theirs")
    .action((fingerprint: string) =>
      run(async (station) => {
        if (!isWholeFingerprint(fingerprint)) throw new Refusal('Give all 32 digits of the fingerprint.')
        station.people.knownKeys.accept((await station.people.find(fingerprint)).sender)
      }),
    )
  command
    .command('list')
    .description('list your groups, with their ids and members')
    .option('--json', 'print one JSON object per line')
    .option('--all', 'include the groups that you have left, or have been removed from')
    .action(({ json, all }: { json?: true; all?: true }) =>
      run(async (station) => {
        const [warnings, me] = [new GapWarnings(), station.me.sender]
        const groups = (await station.groups.list(warnings.onGap)).filter(
          (group) => all ?? memberIn(group, me),
        )
        await printRows(groups.map((group) => (json ? asJson : asText)(group, me)))
        warnings.finish()
        if (warnings.hasFailed) process.exitCode = EXIT.failed
        else if (groups.length === 0 && !json) printToStderr('You are in no group.')
      }),
    )
}
