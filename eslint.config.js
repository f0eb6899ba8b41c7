import { builtinModules } from 'node:module'
import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import reactHooks from 'eslint-plugin-react-hooks'
import globals from 'globals'
import tseslint from 'typescript-eslint'

const folder = (name) => ({ regex: `^\\.\\./(.*/)?${name}/`, message: 'See docs/architecture.md.' })
const nodeModules = { regex: `^(node:|(${builtinModules.join('|')})$)`, message: 'Node is not there.' }
const electronModule = { regex: '^electron(/|$)', message: 'Only electron/ may use Electron.' }
const reactModules = { regex: '^(react|zustand)', message: 'Only renderer/ draws.' }

const forbid = (directory, ...patterns) => ({
  files: [`${directory}/**`],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
})

export default defineConfig(
  { ignores: ['out', 'dist', 'test-results'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['{shared,electron,renderer,cli}/**/*.{ts,tsx}', 'build/**/*.{js,mjs,ts}', '*.config.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  { files: ['test/**/*.ts'], extends: [tseslint.configs.recommended] },
  { files: ['renderer/**/*.{ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },

  // Imports point one way: renderer → shared/common, and electron, cli → shared/node → shared/common.
  forbid('renderer', ...['node', 'electron', 'cli'].map(folder), nodeModules, electronModule),
  forbid('electron', ...['renderer', 'cli'].map(folder), reactModules),
  forbid('cli', ...['renderer', 'electron'].map(folder), electronModule, reactModules),
  forbid('shared/node', ...['renderer', 'electron', 'cli'].map(folder), electronModule, reactModules),
  forbid(
    'shared/common',
    ...['node', 'renderer', 'electron', 'cli'].map(folder),
    nodeModules,
    electronModule,
    reactModules,
  ),
  {
    files: ['{shared,electron,cli}/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'ImportDeclaration[source.value=/^node:fs/] > ImportSpecifier[imported.name=/^(access|realpath|rename|rm|unlink)(Sync)?$/]',
          message: 'Windows answers this call in a way of its own. Use shared/node/util/portable-fs.ts.',
        },
      ],
    },
  },
  {
    files: ['shared/common/**'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'window', 'document'] },
  },
)
