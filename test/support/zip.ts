import { inflateRawSync } from 'node:zlib'

/** Reads a small zip file by its central directory, as unzip programs do. Gives each entry's text by its name. */
export function textsInZip(zip) {
  const texts = {}
  const end = zip.length - 22
  let at = zip.readUInt32LE(end + 16)
  for (let left = zip.readUInt16LE(end + 10); left > 0; left--) {
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((field) => zip.readUInt16LE(at + field))
    const header = zip.readUInt32LE(at + 42)
    const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28)
    const stored = zip.subarray(start, start + zip.readUInt32LE(at + 20))
    const isDeflated = zip.readUInt16LE(at + 10) === 8
    texts[zip.toString('utf8', at + 46, at + 46 + nameLength)] = String(
      isDeflated ? inflateRawSync(stored) : stored,
    )
    at += 46 + nameLength + extraLength + commentLength
  }
  return texts
}
