import { api } from '../../state/api'

export const setHandRaised = (channel: number, on: boolean): Promise<void> =>
  api.rule({ channel, act: { act: 'hand', on } })
