// Finds import loops between folders. Within a folder, each subfolder is one part, with all that is below it, and the
// files that lie directly in the folder are one more part. The imports between those parts must have no cycle.
//
// dependency-cruiser has a rule for folders too, but it misses a loop that enters and leaves a folder by different
// subfolders, such as a → b/y together with b/z → a.

/** @typedef {{ from: string, to: string }} Import The paths of two files, with forward slashes. */

/**
 * Gives the two parts that an import joins, in the deepest folder that holds both files. The part with a folder's own
 * files is called "folder/*".
 * @param {Import} fileImport
 * @returns {Import}
 */
function betweenParts({ from, to }) {
  const foldersOf = (/** @type {string} */ file) => [...file.split('/').slice(0, -1), '*']
  const [source, target] = [foldersOf(from), foldersOf(to)]
  const depth = source.findIndex((name, index) => name !== target[index]) + 1
  return { from: source.slice(0, depth).join('/'), to: target.slice(0, depth).join('/') }
}

/**
 * Gives every part that can be reached from `start`, and `start` itself.
 * @param {string} start
 * @param {Import[]} edges
 */
function reachableFrom(start, edges) {
  const reached = new Set([start])
  // A loop over a Set also visits what is added to it meanwhile.
  for (const part of reached) for (const { from, to } of edges) if (from === part) reached.add(to)
  return reached
}

/**
 * Describes each group of parts that import each other, with the imports between them.
 * @param {Import[]} imports
 */
export function folderLoops(imports) {
  /** @type {Map<string, Import & { imports: Import[] }>} */
  const edgesByName = new Map()
  for (const fileImport of imports) {
    const { from, to } = betweenParts(fileImport)
    if (from === to) continue
    const name = `${from} → ${to}`
    edgesByName.set(name, { from, to, imports: [...(edgesByName.get(name)?.imports ?? []), fileImport] })
  }
  // The direction with the fewest imports comes first, since that is usually the one to remove.
  const edges = [...edgesByName.values()].sort((a, b) => a.imports.length - b.imports.length)
  const reach = new Map(edges.map(({ from }) => [from, reachableFrom(from, edges)]))

  /** @type {Map<string, string[]>} */
  const loops = new Map()
  for (const { from, to, imports } of edges) {
    if (!reach.get(to)?.has(from)) continue
    const parts = [...(reach.get(from) ?? [])].filter((part) => reach.get(part)?.has(from))
    const heading = `These folders import each other in a loop: ${parts.sort().join(', ')}`
    loops.set(heading, [
      ...(loops.get(heading) ?? []),
      `  ${from} imports ${to}:`,
      ...imports.map((each) => `    ${each.from} → ${each.to}`),
    ])
  }
  return [...loops].map(([heading, lines]) => [heading, ...lines].join('\n'))
}
