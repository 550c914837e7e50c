import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'
import { resolve } from 'node:path'

const outDir = (part: string): string => resolve(process.env.RELAYLAB_OUT ?? 'out', part)

export default defineConfig({
  main: {
    build: {
      outDir: outDir('main'),
      rolldownOptions: {
        input: {
          electron: 'src-main/hosts/electron/entry.ts',
          solver: 'src-main/batch/solver-entry.ts',
          cli: 'src-main/hosts/cli/entry.ts'
        },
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
    plugins: [vue()],
    // Only solver processes load HiGHS.
    build: {
      outDir: outDir('renderer'),
      minify: true,
      chunkSizeWarningLimit: 4000,
      rolldownOptions: { input: 'src-renderer/index.html', external: ['highs'] }
    }
  }
})
