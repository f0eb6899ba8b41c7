import fc from 'fast-check'

// The same cases on every run. SEED=n tries others, and RUNS=n more of them.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1990), numRuns: Number(process.env.RUNS ?? 100) })
