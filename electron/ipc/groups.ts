import type { Handlers } from '../../shared/common/ipc/contract'
import type { HandlerDependencies } from './dependencies'

export const groupHandlers = ({ radio }: HandlerDependencies) =>
  ({
    createGroup: ({ name, people }) => radio.station.groups.create(name, people),
    addToGroup: ({ channel, people }) => radio.station.groups.add(channel, people),
    removeFromGroup: ({ channel, people }) => radio.station.groups.remove(channel, people),
    renameGroup: ({ channel, name }) => radio.station.groups.rename(channel, name),
    leaveGroup: (channel) => radio.station.groups.leave(channel),
  }) satisfies Partial<Handlers>
