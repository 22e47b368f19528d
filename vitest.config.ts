import { defineConfig } from 'vitest/config';
import { softwareVulkan } from './scripts/chromium.mjs';

// Set here, because the Vulkan loader only reads it as a process starts.
Object.assign(process.env, softwareVulkan());

export default defineConfig({
  test: {
    include: ['{src,e2e}/**/*.test.ts'],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    setupFiles: 'e2e/seed.ts',
    maxWorkers: 2,
  },
});
