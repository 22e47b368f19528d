import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/chromium.mjs';

export default defineConfig({
  testDir: 'e2e',
  timeout: 150_000,
  expect: { timeout: 30_000 },
  workers: 2,
  reporter: 'list',
  forbidOnly: true,
  use: { viewport: { width: 1366, height: 768 }, serviceWorkers: 'block', actionTimeout: 30_000 },
  projects: [
    { name: 'with WebGPU', testMatch: 'gpu.spec.ts', use: { launchOptions: launchOptions(true) } },
    {
      name: 'without WebGPU',
      testMatch: '*.spec.ts',
      testIgnore: 'gpu.spec.ts',
      use: { launchOptions: launchOptions(false) },
    },
  ],
});
