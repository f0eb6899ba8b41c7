// Prints which tests were skipped, at the end of .ci/run. The argument is the list that all its scripts have added to.
import { summaryOf } from './lib/not-run.js'

console.log(`\n${summaryOf(process.argv[2] ?? '')}`)
