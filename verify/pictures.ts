// `npm run pictures [-- PART…]`: remakes the gallery's thumbnails and the README's pictures from real runs.
import { copyFileSync, writeFileSync } from 'node:fs';
import type { Browser, Page } from '@playwright/test';
import { encodeLink } from '../src/course/link';
import { readScenario } from '../src/scenario/read';
import { lessons } from './claims';
import { hurry, reach, saved, withSite } from './site';
import { runParts } from './table';

/** How far into its run a lesson looks its best, where that is not the end. */
const MOMENTS: Record<string, number> = {
  'phase-mixing': 0.5,
  'landau-damping': 0.12,
  trapping: 0.45,
  echo: 0.6,
  'two-stream': 0.85,
  gyration: 0.28,
  'ion-cyclotron': 0.7,
  firehose: 0.7,
  recurrence: 0.38,
  reversal: 0.88,
};

async function played(browser: Browser, address: string, share: number, deviceScaleFactor = 1): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, deviceScaleFactor });
  await page.goto(address);
  if (share > 0.6) await hurry(page);
  await reach(page, share);
  if (share < 1) await page.getByRole('button', { name: 'Pause' }).click();
  await page.waitForTimeout(2000);
  return page;
}

/** The plotting area of the first view, found as the part of its canvas that is filled in. It runs in the page. */
function thumbnail(): string {
  const source = document.querySelector('canvas') as HTMLCanvasElement;
  const { width, height } = source;
  const { data } = (source.getContext('2d') as CanvasRenderingContext2D).getImageData(0, 0, width, height);
  const filled = (x: number, y: number): boolean => data[4 * (y * width + x) + 3] === 255;
  let [left, right, top, bottom] = [width >> 1, width >> 1, height >> 1, height >> 1];
  while (filled(left, height >> 1)) left--;
  while (filled(right, height >> 1)) right++;
  while (filled(width >> 1, top)) top--;
  while (filled(width >> 1, bottom)) bottom++;
  const small = Object.assign(document.createElement('canvas'), { width: 360, height: 200 });
  const context = Object.assign(small.getContext('2d') as CanvasRenderingContext2D, { imageSmoothingQuality: 'high' });
  context.drawImage(source, left + 3, top + 3, right - left - 6, bottom - top - 6, 0, 0, small.width, small.height);
  return small.toDataURL('image/webp', 0.8).split(',')[1];
}

await withSite(false, (browser, address) =>
  runParts({
    async thumbnails() {
      for (const name of lessons().keys()) {
        const page = await played(browser, `${address}?lesson=${name}`, MOMENTS[name] ?? 1);
        writeFileSync(`public/lessons/${name}.webp`, await page.evaluate(thumbnail), 'base64');
        await page.close();
      }
    },
    async readme() {
      await (await played(browser, `${address}?lesson=two-stream`, 0.85, 1.5)).screenshot({
        path: 'docs/screenshot.png',
      });
      // The lesson's plasma in a longer box and for a longer time, which resolve k and ω more finely.
      const scenario = readScenario({
        ...lessons().get('bernstein-waves')?.scenario,
        space: [{ length: '32*pi', cells: 320 }],
        magneticField: [0, 0, { base: 1, modes: { to: 144, amplitude: 1e-5 } }],
        time: { step: 0.05, end: 200 },
      });
      const link = encodeLink({ scenario, views: [{ kind: 'spectrum', field: 'B3', maxMode: 144, maxOmega: 5.6 }] });
      const page = await played(browser, `${address}#run=${link}`, 1);
      await page.getByRole('button', { name: 'Save this view' }).click();
      copyFileSync(await saved(page, 'PNG'), 'docs/bernstein.png');
    },
  }),
);
