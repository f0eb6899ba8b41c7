// How a line looks on IRC when a link says it for someone else.
import type { LineKind } from '../../common/model/line'

const TOPIC = 'set the topic: '

export function relayPrefix(name: string, kind: LineKind): string {
  const who = `<${name.replace(/[<>]/g, '')}> `
  switch (kind) {
    case 'say':
      return who
    case 'topic':
      return `** ${who}${TOPIC}`
    case 'action':
    case 'noise':
    case 'roll':
      return `* ${who}`
  }
}

export function parseRelayed(text: string): { name: string; kind: LineKind; text: string } | undefined {
  const [, stars, name, rest = ''] = /^(?:(\*\*?) )?<([^<>]+)> (.*)$/s.exec(text) ?? []
  if (name === undefined) return undefined
  return stars === '**'
    ? { name, kind: 'topic', text: rest.slice(TOPIC.length) }
    : { name, kind: stars ? 'action' : 'say', text: rest }
}
