// `npm run bench [-- PART…]`: every figure is a ratio within this one run.

import { spawnSync } from 'node:child_process';
import { availableParallelism, cpus } from 'node:os';
import { softwareVulkan } from '../scripts/chromium.mjs';
import { Report, runParts } from '../verify/table';
import { againstC, againstCopy, newTerms, platform, profile, scaling, twoDimensions } from './engines';
import { inThePage } from './page';

const software = softwareVulkan();
if (!(await platform.adapter().catch(() => undefined)) && software.VK_ICD_FILENAMES && !process.env.VK_ICD_FILENAMES) {
  // The Vulkan loader only reads its settings as a process starts.
  process.exit(
    spawnSync(process.execPath, process.argv.slice(1), { stdio: 'inherit', env: { ...process.env, ...software } })
      .status ?? 1,
  );
}

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
const report = new Report('What', 'Measured', 'Bar', 'Detail');
await runParts({
  async cpu() {
    await againstC(report);
    await scaling(report, 'cpu');
    await newTerms(report);
  },
  async gpu() {
    await againstCopy(report);
    await scaling(report, 'gpu');
  },
  plane: () => twoDimensions(report),
  page: () => inThePage(report),
  async profile() {
    const shares = new Report('Share of a step', 'Streaming', 'Shears and field solve', 'Marginals');
    for (const kind of ['cpu', 'gpu'] as const) await profile(shares, kind);
  },
});
platform.close();
