import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import typescript from 'typescript'
import type { Plugin } from 'vite'
import { kernelPlugin } from './scripts/kernel-plugin.js'

const outDir = (part: string): string => resolve(process.env.RELAYLAB_OUT ?? 'out', part)

const LIBRARY = 'src-shared/library/index.ts'

/** Publishes the library's declarations beside its code. */
const libraryTypes: Plugin = {
  name: 'library-types',
  generateBundle() {
    const { outputText: source, diagnostics = [] } = typescript.transpileDeclaration(readFileSync(LIBRARY, 'utf8'), {})
    if (diagnostics.length > 0 || /^import /m.test(source)) this.error(`The types of ${LIBRARY} must stand alone.`)
    this.emitFile({ type: 'asset', fileName: 'library.d.ts', source })
  }
}

export default defineConfig({
  main: {
    plugins: [kernelPlugin(), libraryTypes],
    build: {
      outDir: outDir('main'),
      rolldownOptions: {
        input: {
          electron: 'src-main/hosts/electron/entry.ts',
          solver: 'src-main/batch/solver-entry.ts',
          cli: 'src-main/hosts/cli/entry.ts',
          library: LIBRARY
        },
        // Compiling the kernels is most of a first build, and no fault.
        checks: { pluginTimings: false },
        // V8 folds a const into the solvers' loops, but not a var.
        output: { topLevelVar: false }
      }
    }
  },
  preload: {
    // A sandboxed preload is one CommonJS file that requires nothing but electron.
    build: {
      outDir: outDir('preload'),
      externalizeDeps: false,
      rolldownOptions: { input: { preload: 'src-main/hosts/electron/preload.ts' }, output: { format: 'cjs' } }
    }
  },
  renderer: {
    root: 'src-renderer',
    plugins: [kernelPlugin(), vue()],
    // Only solver processes load HiGHS.
    build: {
      outDir: outDir('renderer'),
      minify: true,
      chunkSizeWarningLimit: 4000,
      rolldownOptions: { input: 'src-renderer/index.html', external: ['highs'] }
    }
  }
})
