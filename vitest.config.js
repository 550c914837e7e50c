import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'
import { kernelPlugin } from './scripts/kernel-plugin.js'

const suite = (name, include, settings = {}) => ({ extends: true, test: { name, include, ...settings } })

export default defineConfig({
  plugins: [kernelPlugin()],
  // Importing the real package under Node would start a download.
  resolve: { alias: { electron: fileURLToPath(new URL('test/support/electron-double.js', import.meta.url)) } },
  test: {
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 60_000 } },
    // Many tests wait for another process, which leaves a core free.
    maxWorkers: 3,
    // The tests start the program some hundred times.
    env: { NODE_COMPILE_CACHE: fileURLToPath(new URL('node_modules/.cache/compiled', import.meta.url)) },
    projects: [
      suite('unit', ['test/{shared,main,renderer}/**/*.test.js'], { isolate: false }),
      // The rest drive the built program.
      suite('e2e', ['test/e2e/**/*.test.js'], { globalSetup: 'test/support/skip-notice.js' }),
      suite('package', ['test/package/**/*.test.js'], { testTimeout: 600_000 }),
      suite('electron', ['test/electron/**/*.test.js'])
    ]
  }
})
