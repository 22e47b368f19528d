// Whatever fails at start-up leads to the next best way of running, and a short notice.
import { expect, expectMotion, inWorkers, test } from './fixtures';

const LESSON = '?lesson=langmuir-damping';

test('isolation without shared memory runs on one thread', async ({ page, site }) => {
  await inWorkers(page, () => {
    Object.defineProperty(globalThis, 'crossOriginIsolated', { value: true });
    globalThis.SharedArrayBuffer = undefined;
  });
  await page.goto(site + LESSON);
  await expectMotion(page);
  await expect(page.locator('.status')).toContainText('1 thread');
});

test('with no worker, the page computes by itself', async ({ page, site }) => {
  await page.addInitScript(() => {
    globalThis.Worker = class {
      constructor() {
        throw new Error('refused');
      }
    };
  });
  await page.goto(site + LESSON);
  await expectMotion(page);
  await expect(page.locator('.messages')).toContainText('would not start a worker');
});

test('with no service worker, the page says that it will not work offline', async ({ page, site }) => {
  await page.addInitScript(() => {
    navigator.serviceWorker.register = () => Promise.reject(new Error('refused'));
  });
  await page.goto(site + LESSON);
  await expectMotion(page);
  await expect(page.locator('.messages')).toContainText('will not work offline');
});

test('an adapter that throws leaves the CPU', async ({ page, site }) => {
  await inWorkers(page, () => {
    Object.defineProperty(navigator, 'gpu', { value: { requestAdapter: () => Promise.reject(new Error('refused')) } });
  });
  await page.goto(`${site}${LESSON}&engine=gpu`);
  await expectMotion(page);
  await expect(page.locator('.messages')).toContainText('no WebGPU adapter');
  await expect(page.locator('.status')).toContainText('CPU');
});
