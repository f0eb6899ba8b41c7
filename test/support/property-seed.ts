import fc from 'fast-check'

// Property tests try the same cases on every run. Set SEED to try other cases, and RUNS to try more of them.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1990), numRuns: Number(process.env.RUNS ?? 100) })
