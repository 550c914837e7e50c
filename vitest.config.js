import { defineConfig } from 'vitest/config'

// Tests under test/e2e drive the built program; the rest need no build.
export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/**/*.test.{js,ts}'],
          exclude: ['test/e2e/**', 'test/electron/**'],
          isolate: false
        }
      },
      { extends: true, test: { name: 'e2e', include: ['test/e2e/**/*.test.{js,ts}'] } }
    ]
  }
})
