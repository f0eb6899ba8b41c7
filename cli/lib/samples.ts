import { writeFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import { causeOf, codeOf, Refusal } from '../../shared/common/model/errors'
import { makePrivateFolder } from '../../shared/node/util/local-files'

/**
 * Writes the sample files from the folder build/samples/`kind`, except those that exist already. Gives the
 * names of the files that it wrote.
 * @param samples The files' texts, by their paths in the source tree.
 */
export async function writeSamples(
  samples: Record<string, string>,
  kind: string,
  pathFor: (name: string) => string,
  fillIn: (text: string) => string,
): Promise<string[]> {
  const written: string[] = []
  for (const [source, text] of Object.entries(samples)) {
    const name = source.split(`/samples/${kind}/`)[1] ?? source
    const path = pathFor(name)
    const refuse = (error: unknown) => {
      throw new Refusal(`Cannot write ${path}: ${causeOf(error)}.`)
    }
    await makePrivateFolder(dirname(path)).catch(refuse)
    await writeFile(path, fillIn(text), { flag: 'wx', mode: 0o600 }).then(
      () => written.push(name),
      (error: unknown) => codeOf(error) === 'EEXIST' || refuse(error),
    )
  }
  return written
}
