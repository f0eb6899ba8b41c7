// Checks the imports and exports of the project in the current folder. docs/development.md lists the checks.
import { cruise } from 'dependency-cruiser'
import { duplicateExports } from './structure/duplicate-exports.js'
import { folderLoops } from './structure/folder-loops.js'
import { IMPORT_RULES } from './structure/import-rules.js'

const PRODUCT_FOLDERS = ['shared', 'electron', 'renderer', 'cli']
const ALL_FOLDERS = [...PRODUCT_FOLDERS, 'build', 'demo', 'test']

/**
 * @param {string[]} folders
 * @param {string} path
 */
const isIn = (folders, path) => folders.some((folder) => path.startsWith(`${folder}/`))

const { output } = await cruise(ALL_FOLDERS, {
  validate: true,
  ruleSet: { forbidden: IMPORT_RULES },
  // Imports of types count too, in TypeScript and in JSDoc comments.
  detectJSDocImports: true,
  tsPreCompilationDeps: true,
  doNotFollow: { path: 'node_modules' },
  exclude: { path: '^(out|test/fixtures)/' },
  enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'default'] },
})
const { modules, summary } = /** @type {import('dependency-cruiser').ICruiseResult} */ (output)

const brokenRules = IMPORT_RULES.flatMap(({ name = '', comment = '' }) => {
  const chains = summary.violations
    .filter(({ rule }) => rule.name === name)
    .map(({ from, to, cycle, via }) => [from, ...((cycle ?? via)?.map((step) => step.name) ?? [to])])
    .map((chain) => `  ${chain.join(' → ')}`)
  return chains.length > 0 ? [`${name}: ${comment}`, ...chains].join('\n') : []
})

const ownImports = modules
  .flatMap(({ source, dependencies }) =>
    dependencies.flatMap(({ resolved, couldNotResolve }) =>
      couldNotResolve ? [] : { from: source, to: resolved },
    ),
  )
  .filter(({ from, to }) => isIn(ALL_FOLDERS, from) && isIn(ALL_FOLDERS, to))

const productFiles = modules
  .map(({ source }) => source)
  .filter((path) => isIn(PRODUCT_FOLDERS, path) && /(?<!\.d)\.tsx?$/.test(path))

const problems = [...brokenRules, ...folderLoops(ownImports), ...duplicateExports(productFiles)]
console.log(problems.join('\n\n') || 'The imports and exports follow the rules.')
process.exitCode = problems.length > 0 ? 1 : 0
