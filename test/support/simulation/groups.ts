// The office's private groups. Their members change between the rounds, and their names at any time.
import { isDeepStrictEqual } from 'node:util'
import { Refusal } from '../../../shared/common/model/errors'
import { describeRun, waitUntilNone } from './problems'

const GROUPS = 2
const FIRST_SIZE = 4

const personOf = ({ name, fingerprint }) => ({ handle: name, sender: fingerprint })

/** Has each group's `channel`, its `creator`, and its `members` with the longest-standing first. All are PCs. */
export async function makeGroups(world) {
  const groups = []
  for (let at = 0; at < GROUPS; at++) {
    const members = [...world.pcs.slice(2 * at), ...world.pcs.slice(0, 2 * at)].slice(0, FIRST_SIZE)
    const [creator, ...others] = members
    const channel = await creator.use(({ groups: api }) => api.create(`Group ${at}`, others.map(personOf)))
    groups.push({ channel, creator, members })
  }
  return groups
}

/**
 * Waits until every member's station has the right list, and all of them have the same name. Only the slow pass finds a
 * change whose writer stopped before it had renamed its marker.
 */
export async function waitUntilGroupsAgree({ groups, pcs }) {
  const problemsIn = ({ channel, members }) => {
    const views = members.map(({ run }) => run.groups.find((group) => group.channel === channel))
    const expected = [views[0]?.name, members.map(({ name }) => name)]
    return members.flatMap(({ run }, at) => {
      const found = [views[at]?.name, views[at]?.members.map(({ handle }) => handle)]
      return isDeepStrictEqual(found, expected)
        ? []
        : `${describeRun(run)} has the group ${found}, not ${expected}`
    })
  }
  for (const { run } of pcs) run.hurrySlowPass(true)
  await waitUntilNone(() => groups.flatMap(problemsIn))
  for (const { run } of pcs) run.hurrySlowPass(false)
}

/** Call between rounds, when nothing is on its way. So it is certain who may read each line. */
export async function changeMembers(world, dice) {
  const group = dice.pick(world.groups)
  const { channel, creator, members } = group
  const owner = members.includes(creator) ? creator : members[0]
  const [actor, outsider] = [dice.pick(members), dice.shuffled(world.pcs).find((pc) => !members.includes(pc))]
  if (outsider && (members.length <= 2 || dice.oneIn(2))) {
    world.note(`${actor.name} adds ${outsider.name} to ${channel}`)
    await actor.use(({ groups }) => groups.add(channel, [personOf(outsider)]))
    group.members = [...members, outsider]
  } else if (members.length > 2) {
    const isRemoved = actor !== owner && dice.oneIn(2)
    world.note(`${actor.name} ${isRemoved ? 'is removed from' : 'leaves'} ${channel}`)
    await (isRemoved
      ? owner.use(({ groups }) => groups.remove(channel, [personOf(actor)]))
      : actor.use(({ groups }) => groups.leave(channel)))
    group.members = members.filter((pc) => pc !== actor)
  }
}

/** Someone says a line in one of their groups, or now and then renames it, which needs the share. */
export function talkInGroup(pc, dice) {
  const { world } = pc
  const ours = world.groups.filter(({ members }) => members.includes(pc))
  if (ours.length === 0 || !pc.isUsable) return undefined
  const { channel } = dice.pick(ours)
  if (!dice.oneIn(8)) return pc.say(channel)
  const name = `Named by ${pc.name} at ${world.tick()}`
  const renaming = pc
    .use(({ groups }) => groups.rename(channel, name))
    .catch((error) => {
      if (!(error instanceof Refusal)) throw error
      world.note(`${pc.name}'s renaming is refused: ${error.message}`)
    })
  world.track(renaming)
  return renaming
}
