// The files that are attached in the demo office.
import { crc32, deflateSync } from 'node:zlib'

const [WIDTH, HEIGHT, MARGIN] = [360, 160, 18]
const BAR_HEIGHTS = [48, 62, 55, 80, 94, 122]
const COLORS = { paper: [250, 247, 240], rule: [222, 217, 205], bar: [96, 130, 160], lastBar: [230, 150, 30] }

function colorAt(x: number, y: number): number[] {
  const place = ((x - MARGIN) / (WIDTH - 2 * MARGIN)) * BAR_HEIGHTS.length
  const [bar, height] = [Math.floor(place), HEIGHT - MARGIN - y]
  const barHeight = BAR_HEIGHTS[bar]
  if (barHeight === undefined || height < 0) return COLORS.paper
  if (height < barHeight && Math.abs(place - bar - 0.5) < 0.32)
    return bar === BAR_HEIGHTS.length - 1 ? COLORS.lastBar : COLORS.bar
  return height % 30 === 0 ? COLORS.rule : COLORS.paper
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4)
  bytes.writeUInt32BE(value)
  return bytes
}

function pngChunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type), data])
  return Buffer.concat([uint32(data.length), body, uint32(crc32(body))])
}

function barChart(): Buffer {
  // Each row starts with its filter, and 0 is none. The header says 8 bits each of red, green and blue.
  const row = (y: number) => [0, ...Array.from({ length: WIDTH }, (_, x) => colorAt(x, y)).flat()]
  const pixels = Buffer.concat(Array.from({ length: HEIGHT }, (_, y) => Buffer.from(row(y))))
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    pngChunk('IHDR', Buffer.concat([uint32(WIDTH), uint32(HEIGHT), Buffer.from([8, 2, 0, 0, 0])])),
    pngChunk('IDAT', deflateSync(pixels)),
    pngChunk('IEND', Buffer.alloc(0)),
  ])
}

const PRICE_LIST = `Item,Price,Price from 250
Desk lamp (grey),24.00,22.08
Desk lamp (brass),31.00,28.52
Floor lamp,58.00,53.36
Reading light,12.50,11.50
`

export const SAMPLE_FILES = {
  'Orders by month.png': barChart,
  'Price list.csv': () => Buffer.from(PRICE_LIST),
}

export type SampleFile = keyof typeof SAMPLE_FILES
