import { fitWindow } from '../src/analysis/fit';
import { modeSeries } from '../src/analysis/modes';
import { readScenario } from '../src/scenario/read';
import { pageResults } from '../verify/gpu';
import { bernsteinMisses, fieldError } from '../verify/reference';
import { json, short } from './files';
import { button, expect, expectMotion, inWorkers, linkTo, reach, test } from './fixtures';

const run = (page, scenario, engine) =>
  page.evaluate(([input, options]) => window.ionscope.run(input, options), [scenario, { engine }]);

test('auto does not take a software adapter for a GPU, and the user can switch', async ({ page, site }) => {
  await page.goto(site);
  await expect(page.locator('.engine')).toContainText('is software, not a GPU');
  await page.getByLabel('Engine').selectOption('gpu');
  await expect(page.locator('.status')).toContainText(/GPU.*swiftshader/);
  await expectMotion(page);
});

test('window.ionscope.run matches the independent solver, and the engines agree', async ({ page, site }) => {
  await page.goto(linkTo(site, { scenario: short({ time: { step: 0.1, end: 0 } }) }));
  for (const [name, tolerance] of [
    ['landau-isothermal', 1e-3],

    ['bernstein-isothermal', 1e-3],
  ]) {
    const scenario = json(`scenarios/${name}.json`);
    const { steps, fields } = json(`expected/${name}.json`);
    scenario.time.end = steps * scenario.time.step;
    const [gpu, cpu] = [await run(page, scenario, 'gpu'), await run(page, scenario, 'cpu')];
    expect([gpu.engine, cpu.engine, gpu.history.t.length]).toEqual(['gpu', 'cpu', steps + 1]);
    expect(fieldError(gpu.fields, fields)).toBeLessThan(tolerance);
    expect(fieldError(cpu.fields, fields)).toBeLessThan(1e-8);
    expect(fieldError(gpu.fields, cpu.fields)).toBeLessThan(tolerance);
  }
});

test('Landau damping has the right frequency and rate', async ({ page, site }) => {
  const scenario = json('scenarios/landau-isothermal.json');
  scenario.species[0].velocity[1] = { min: -6.4, max: 6.4, cells: 12 };
  await page.goto(linkTo(site, { scenario }, '?engine=gpu'));
  const fit = fitWindow(modeSeries((await pageResults(page, 'rho')).strip, 1), [10, 30], 1e-7);
  expect(Math.abs(fit.omega / 1.28505 - 1)).toBeLessThan(0.005);
  expect(Math.abs(fit.growth / -0.06613 - 1)).toBeLessThan(0.02);
});

test('a small Bernstein run shows the branches and conserves mass', async ({ page, site }) => {
  const scenario = json('scenarios/bernstein-isothermal.json');
  scenario.space[0].cells = 16;
  scenario.magneticField[2].modes.to = 7;
  scenario.species[0].velocity = Array(2).fill({ min: -2, max: 2, cells: 40 });
  scenario.time.step = 0.1;
  await page.goto(linkTo(site, { scenario }, '?engine=gpu'));
  const { strip, massDrift } = await pageResults(page, 'B3');
  const misses = bernsteinMisses(readScenario(scenario), strip);
  expect(misses.length).toBeGreaterThanOrEqual(8);
  expect(Math.max(...misses)).toBeLessThan(0.02);
  expect(massDrift).toBeLessThan(1e-6);
});

test('the run survives a lost device', async ({ page, site }) => {
  await page.goto(linkTo(site, { scenario: short() }, '?engine=gpu'));
  await reach(page, 0.1);
  for (const worker of page.workers()) await worker.evaluate(() => globalThis.platform?.gpu.device.destroy());
  await expect(page.locator('.messages')).toContainText('nothing lost');
  await reach(page, 1);
});

test('the benchmark times both engines and copies its report', async ({ page, site, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto(site);
  await button(page, 'Help and benchmark').click();
  await button(page, 'Time both engines').click();
  await button(page, 'Copy the report').click({ timeout: 100_000 });
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /CPU .* ms a step\nGPU .* ms a step; kernels .* timestamp/,
  );
});

const LESSON = '?lesson=langmuir-damping&engine=gpu';

test('a shader that fails to compile moves the run to the CPU, with no error attribute to tell of it', async ({
  page,
  site,
}) => {
  await inWorkers(page, () => {
    Reflect.deleteProperty(GPUDevice.prototype, 'onuncapturederror');
    const { createShaderModule } = GPUDevice.prototype;
    GPUDevice.prototype.createShaderModule = function (description) {
      return createShaderModule.call(this, { ...description, code: `${description.code} broken` });
    };
  });
  await page.goto(site + LESSON);
  await expect(page.locator('.messages')).toContainText('could not compile');
  await expectMotion(page);
  await expect(page.locator('.status')).toContainText('CPU');
});

test('a GPU that computes wrongly is left, with a report to copy', async ({ page, site, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await inWorkers(page, () => {
    const { createShaderModule } = GPUDevice.prototype;
    GPUDevice.prototype.createShaderModule = function (description) {
      return createShaderModule.call(this, {
        ...description,
        code: description.code.replace('let gain = 0.26', 'let gain = 0.36').replace('return 0.018', 'return 0.028'),
      });
    };
  });
  await page.goto(site + LESSON);
  await expect(page.locator('.messages')).toContainText('wrong results', { timeout: 60_000 });
  await page
    .locator('.messages')
    .getByRole('button', { name: /report/ })
    .click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/GPU check.*Adapter: .*density/s);
  await expect(page.locator('.status')).toContainText('CPU');
  await expectMotion(page);
});

test('auto tries an adapter with no info, takes the quicker engine, and remembers', async ({ page, site }) => {
  await inWorkers(page, () => {
    Reflect.deleteProperty(GPUAdapter.prototype, 'info');
    Reflect.deleteProperty(GPUAdapter.prototype, 'isFallbackAdapter');
  });
  const timed = /a step took [\d.]+ ms on the GPU and [\d.]+ ms on the CPU/;
  const scenario = { ...json('scenarios/strong-landau.json'), time: { step: 0.05, end: 5000 } };
  scenario.space[0].cells = 256;
  await page.goto(linkTo(site, { scenario, views: [{ kind: 'fields' }] }));
  await expect(page.locator('.engine')).toContainText(timed, { timeout: 60_000 });
  const [reason, ...times] = /([\d.]+) ms on the GPU and ([\d.]+)/.exec(await page.locator('.engine').textContent());
  await expect(page.locator('.status')).toContainText(1.25 * times[0] < times[1] ? 'GPU' : 'CPU');
  await page.reload();
  await expect(page.locator('.engine')).toContainText(reason);
});
