import js from '@eslint/js'
import vue from 'eslint-plugin-vue'
import globals from 'globals'
import { builtinModules } from 'node:module'
import typescript from 'typescript-eslint'

const forbid = (regex, message) => ({ regex, message })
const NO_NODE = forbid(`^(node:.*|${builtinModules.join('|')})$`, 'This folder must run without Node.')
const NO_ELECTRON = forbid('^electron($|/)', 'Only src-main/hosts/electron imports electron.')
const NO_MAIN = forbid('(^|/)src-main/', 'Reach the main process through src-shared/api.ts.')
const NO_RENDERER = forbid('(^|/)src-renderer/', 'Nothing imports the renderer.')
const NO_HOSTS = forbid('(^|/)hosts/', 'Hosts import the workbench, never the reverse.')
const NO_WORKBENCH = forbid('(^|/)workbench($|/)', 'The workbench imports this folder, never the reverse.')
const NO_AUDIT = forbid('(^|/)(audit|signal-model|score)$', 'A solver shares no code with the audit.')
const SHARED = [NO_NODE, NO_ELECTRON, NO_MAIN, NO_RENDERER]

/** Imports point one way: hosts → workbench → project, batch, import, export → src-shared ← src-renderer. */
const importDirection = [
  [['src-shared/**'], SHARED],
  [
    ['src-shared/numerics/**', 'src-shared/systems/*/**/*.ts'],
    [...SHARED, NO_AUDIT]
  ],
  [['src-shared/systems/*/{index,score}.ts'], SHARED],
  [['src-renderer/**'], [NO_NODE, NO_ELECTRON, NO_MAIN]],
  [['src-main/**'], [NO_ELECTRON, NO_RENDERER, NO_HOSTS, NO_WORKBENCH]],
  [['src-main/workbench/**'], [NO_ELECTRON, NO_RENDERER, NO_HOSTS]],
  [['src-main/hosts/**'], [NO_ELECTRON, NO_RENDERER]],
  [['src-main/hosts/electron/**'], [NO_RENDERER]]
].map(([files, patterns]) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } }))

export default typescript.config(
  { ignores: ['out*/', 'dist/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  vue.configs['flat/essential'],
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: typescript.parser } } },
  { files: ['src-renderer/**', 'test/e2e/**'], languageOptions: { globals: globals.browser } },
  { ignores: ['src-renderer/**', 'src-shared/**'], languageOptions: { globals: globals.node } },
  { rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error', 'vue/no-v-html': 'error' } },
  {
    files: ['src-*/**/*.{ts,vue}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error'
    }
  },
  importDirection
)
