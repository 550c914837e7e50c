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

/** The parts of src-shared, lowest first. Each imports only those before it, types included. */
const SHARED_ORDER = [
  'errors',
  'limits',
  'numerics',
  'units',
  'format',
  'label',
  'parameters',
  'channels',
  'systems',
  'study',
  'import',
  'analysis',
  'figures',
  'papers',
  'api',
  'library'
]

function sharedRules(part, toShared = '(\\.\\./)+') {
  const later = SHARED_ORDER.slice(SHARED_ORDER.indexOf(part) + 1)
  const order = `In src-shared a part imports only those before it: ${SHARED_ORDER.join(', ')}.`
  return [...SHARED, forbid(`^${toShared}(${later.join('|')})($|/)`, order)]
}

/** Imports point one way: hosts → workbench → project, batch, import, export → src-shared ← src-renderer. */
const importDirection = [
  // A part that has no place in the order may import none of the others.
  [['src-shared/**'], [...SHARED, forbid('^\\.', 'Give this part a place in SHARED_ORDER.')]],
  ...SHARED_ORDER.flatMap((part) => [
    [[`src-shared/${part}.ts`], sharedRules(part, '\\./')],
    [[`src-shared/${part}/**`], sharedRules(part)]
  ]),
  [['src-shared/systems/*/**/*.ts'], [...sharedRules('systems'), NO_AUDIT]],
  [['src-shared/systems/*/{index,score}.ts'], sharedRules('systems')],
  [['src-renderer/**'], [NO_NODE, NO_ELECTRON, NO_MAIN]],
  [['src-main/**'], [NO_ELECTRON, NO_RENDERER, NO_HOSTS, NO_WORKBENCH]],
  [['src-main/workbench/**'], [NO_ELECTRON, NO_RENDERER, NO_HOSTS]],
  [['src-main/hosts/**'], [NO_ELECTRON, NO_RENDERER]],
  [['src-main/hosts/electron/**'], [NO_RENDERER]]
].map(([files, patterns]) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } }))

/** JavaScript leaves the last bit of these to the engine, and a trial must be the same everywhere. */
const ENGINE_DEPENDENT = '/^(a?(sin|cos|tan)h?|atan2|cbrt|exp|expm1|hypot|log|log1p|log2|log10|pow|random)$/'
const OWN_FUNCTIONS = 'Engines differ in the last bit of this; use numerics/elementary.'
const sameBitsEverywhere = {
  files: ['src-shared/{numerics,channels,systems,study,library}/**', 'src-shared/{limits,parameters,units}.ts'],
  rules: {
    'no-restricted-syntax': [
      'error',
      ...[
        `MemberExpression[object.name="Math"][property.name=${ENGINE_DEPENDENT}]`,
        'MemberExpression[object.name="Math"][computed=true]',
        ':not(MemberExpression) > Identifier[name="Math"]',
        '[operator="**"]',
        '[operator="**="]'
      ].map((selector) => ({ selector, message: OWN_FUNCTIONS }))
    ]
  }
}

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
  importDirection,
  sameBitsEverywhere
)
