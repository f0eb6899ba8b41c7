// Arithmetic, formatting and waiting, for all the benchmarks.
export const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))]

export const median = (values) => percentile(values, 0.5)

export const round = (value) => Number(value.toPrecision(value >= 100 ? 4 : 3))

export const ms = (value) => `${round(value)} ms`

export const times = (value) => `${round(value)}×`

export const FRAME_MS = 1000 / 60

/** Prints one row. A missed target is a result and not a failure, so it does not change the exit status. */
export function report(what, figure, target = undefined, isMet = undefined) {
  console.log(`${what}: ${figure}${target ? ` [${isMet ? 'met' : 'MISSED'}: ${target}]` : ''}`)
}

export async function until(isTrue, limitMs = 120_000) {
  for (
    const started = performance.now();
    !(await isTrue());
    await new Promise((resolve) => setTimeout(resolve, 20))
  ) {
    if (performance.now() - started > limitMs) throw new Error(`Gave up waiting for ${isTrue}`)
  }
}

/** Gives the rows of a part that BENCH_ROWS names, or all of them. */
export function wantedRows(all) {
  const wanted = process.env.BENCH_ROWS?.split(',') ?? all
  const unknown = wanted.find((row) => !all.includes(row))
  if (unknown !== undefined) throw new Error(`There is no row "${unknown}": choose from ${all.join(', ')}.`)
  return wanted
}
