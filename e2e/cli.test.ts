import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { unzipSync } from 'fflate';
import { afterAll, expect, test } from 'vitest';
import { listenOnLoopback, siteHandler } from '../src/cli/serve';
import { decodeCheckpoint } from '../src/run/checkpoint';
import { decodeNpy } from '../src/run/npy';
import { box, emptying, landau, magnetised } from './scenarios';

const CLI = resolve('lib/cli.js');
const cwd = mkdtempSync(join(tmpdir(), 'ionscope-'));
afterAll(() => rmSync(cwd, { recursive: true }));

const cli = (line, env = {}) =>
  spawnSync(process.execPath, [CLI, ...line.split(' ')], { cwd, encoding: 'utf8', env: { ...process.env, ...env } });
const read = (path) => readFileSync(join(cwd, path));
const write = (name, scenario) => writeFileSync(join(cwd, name), JSON.stringify(scenario));
const rows = (folder) => `${read(`${folder}/history.csv`)}`.trim().split('\n');
const arrays = (folder) =>
  Object.fromEntries(
    Object.entries(unzipSync(read(`${folder}/fields.npz`))).map(([name, bytes]) => [name, Buffer.from(bytes)]),
  );
write('small.json', magnetised());

test('run writes the result files, and does not overwrite them unasked', () => {
  const { status, stdout, stderr } = cli('run small.json --out small --every 2');
  expect([status, stdout]).toEqual([0, '']);
  expect(stderr).toMatch(/100 %.* left/);
  expect(rows('small')[0]).toBe(
    't,mass,momentum1,momentum2,momentum3,kinetic,magnetic,electron,energy,iterations,electric,dissipated,entropy',
  );
  expect(rows('small')).toHaveLength(7);
  expect([...decodeNpy(arrays('small')['t.npy'])]).toEqual([0, 0.2, 0.4]);
  for (const name of ['rho', 'p', 'B1', 'B2', 'B3', 'E1', 's1_n'])
    expect(`${arrays('small')[`${name}.npy`]}`).toContain("'shape': (3, 12,)");
  expect(JSON.parse(read('small/scenario.json'))).toEqual(magnetised());
  expect(cli('run small.json --out small')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--overwrite'),
  });
  expect(cli('run small.json --out small --overwrite').status).toBe(0);
});

test('check, roots and --help', () => {
  expect(JSON.parse(cli('check landau-isothermal').stdout).space[0].length).toBe(5 * Math.PI);
  expect(JSON.parse(cli('roots landau-isothermal --k 0.4').stdout)).toContainEqual({
    omega: expect.closeTo(1.28505, 4),
    growth: expect.closeTo(-0.06613, 4),
  });
  expect(cli('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('--resume') });
});

test.each([
  ['run landau-isotermal --out none', /nearest preset is "landau-isothermal"/],
  ['run small.json --out none --thread 2', /nearest is --threads/],
  ['run small.json --out none --every 0', /--every/],
  ['run small.json', /--out/],
  ['roots echo', /--k/],
  ['rnu small.json', /nearest is "run"/],
])('"%s" exits with 2 and writes nothing', (line, message) => {
  expect(cli(line)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(existsSync(join(cwd, 'none'))).toBe(false);
});

test('--engine gpu runs through Dawn, or says that there is no adapter', () => {
  expect(cli('run small.json --out gpu --engine gpu')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('GPU engine'),
  });
  expect(cli('run small.json --out none --engine gpu', { VK_ICD_FILENAMES: 'none.json' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('No WebGPU adapter'),
  });
});

test('a run that has to stop exits with 1, and keeps its good steps', () => {
  write('emptying.json', emptying);
  expect(cli('run emptying.json --out stopped')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('charge density'),
  });
  expect(rows('stopped').length).toBeGreaterThan(4);
  expect(rows('stopped').join()).not.toMatch(/NaN|Infinity/);
});

test.each(['SIGINT', 'SIGKILL'])('after %s, --resume gives the files of an unbroken run', async (signal) => {
  const scenario = landau({ cells1: 512, amplitude: 1e-4 });
  write('endless.json', { ...scenario, time: { step: 0.1, end: 5000 } });
  const child = spawn(process.execPath, [CLI, 'run', 'endless.json', '--out', signal], { cwd, stdio: 'ignore' });
  await expect.poll(() => existsSync(join(cwd, signal, 'fields.npz')), { timeout: 60_000 }).toBe(true);
  child.kill(signal);
  await once(child, 'exit');
  const { step } = decodeCheckpoint(read(`${signal}/checkpoint.npz`)).snapshot;
  write('ending.json', { ...scenario, time: { step: 0.1, end: 0.1 * (step + 20) } });
  expect(cli(`run ending.json --out ${signal} --resume --threads 1`).status).toBe(0);
  expect(cli(`run ending.json --out ${signal}-whole`).status).toBe(0);
  expect(rows(signal)).toEqual(rows(`${signal}-whole`));
  expect(arrays(signal)['E1.npy'].equals(arrays(`${signal}-whole`)['E1.npy'])).toBe(true);
});

test('a full disk leaves the last good files whole', () => {
  cli('run small.json --out full');
  const before = ['history.csv', 'fields.npz', 'checkpoint.npz'].map((name) => [name, read(`full/${name}`)]);
  write('longer.json', magnetised({ time: { step: 0.1, end: 1 } }));
  const fill = `import fs from 'node:fs'; import { syncBuiltinESMExports } from 'node:module';
    const write = fs.writeFileSync; let room = 2;
    fs.writeFileSync = (file, bytes) => { write(file, room-- ? bytes : bytes.subarray(0, 5)); if (room < 0) throw Object.assign(new Error(), { code: 'ENOSPC' }); };
    syncBuiltinESMExports();`;
  writeFileSync(join(cwd, 'fill.mjs'), fill);
  expect(cli('run longer.json --out full --resume', { NODE_OPTIONS: '--import ./fill.mjs' })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('the disk is full'),
  });
  for (const [name, bytes] of before) expect(read(`full/${name}`).equals(bytes)).toBe(true);
  expect(cli('run longer.json --out full --resume').status).toBe(0);
});

test('the server listens on loopback, and serves only the site', async () => {
  mkdirSync(join(cwd, 'site'));
  writeFileSync(join(cwd, 'site/index.html'), 'page');
  const { server } = await listenOnLoopback(siteHandler(join(cwd, 'site')));
  const { address, port } = server.address();
  const statusOf = async (path) => (await once(get({ host: address, port, path }), 'response'))[0].resume().statusCode;
  expect(address).toBe('127.0.0.1');
  expect(
    await Promise.all(['/', '/../small.json', '/%2e%2e/small.json', '/..%2fsmall.json', '/%'].map(statusOf)),
  ).toEqual([200, 404, 404, 404, 404]);
  server.close();
});

test('a warning writes suggested.json, which keeps the problem and runs to the end', () => {
  const species = [{ velocity: [box(6, 64)], distribution: '(1 + 1e-3*cos(x))*2/pi/(1 + v1^2)^2' }];
  const front = { ...landau({ end: 1 }), space: [{ length: '2*pi', cells: 8 }], species };
  write('tail.json', front);
  expect(cli('run tail.json --out tail').stderr).toMatch(
    /holds [\d.]+ % of the density and [\d.]+ % of the temperature/,
  );
  const suggested = JSON.parse(read('tail/suggested.json'));
  expect([suggested.species[0].distribution, suggested.time.end]).toEqual([front.species[0].distribution, 1]);
  expect(cli('run tail/suggested.json --out cured').status).toBe(0);
  expect(existsSync(join(cwd, 'cured/suggested.json'))).toBe(false);
});

test('converge widens the error bar until it holds the true rate', () => {
  write('landau.json', landau());
  const { wave, refinements, limitedBy } = JSON.parse(cli('converge landau.json').stdout);
  expect(Math.abs(wave.growth + 0.06613)).toBeLessThan(wave.growthError);
  expect(Math.abs(wave.omega - 1.28505)).toBeLessThan(wave.omegaError);
  expect(wave.growthError).toBeLessThan(0.003);
  expect(refinements.map(({ name }) => name)).toContain(limitedBy);
});

test('roots finds a wave that runs against a beam, and scans a range of k', () => {
  expect(cli(`roots ${resolve('e2e/faults/fast-beam.json')} --k 0.4`).stderr).toMatch(/0\.281[78].*0\.336/);
  const [head, ...lines] = cli('roots langmuir --scan 0.3:0.5:3').stdout.trim().split('\n');
  expect(head).toBe('k,omega,growth,branch');
  expect(lines.filter((line) => /^0\.5,-?1\.4156\d*,-0\.153/.test(line))).toHaveLength(2);
});

test('figure draws a lesson or a folder of results with no browser, and keeps text as text', () => {
  expect(cli('figure langmuir-damping --out lesson.svg').status).toBe(0);
  expect(`${read('lesson.svg')}`).toMatch(/^<(\?xml|svg).*1\.41/s);
  write('named.json', magnetised({ name: 'Alfvén <b>&' }));
  cli('run named.json --out named');
  expect([cli('figure named --out named.svg').status, cli('figure named --out named.png').status]).toEqual([0, 0]);
  expect(`${read('named.svg')}`).not.toContain('<b>');
  expect(`${read('named.png').subarray(1, 4)}`).toBe('PNG');
  expect(cli('figure named --out named.gif')).toMatchObject({ status: 2, stderr: expect.stringContaining('.svg') });
});

test('--precision single is close to double, and the same on any number of threads', () => {
  const rho = (folder, flags) => {
    expect(cli(`run small.json --out ${folder} ${flags}`).status).toBe(0);
    return decodeNpy(arrays(folder)['rho.npy']);
  };
  const single = rho('single', '--precision single --threads 1');
  const gap = Math.max(...rho('double', '--threads 1').map((value, i) => Math.abs(value - single[i])));
  expect(gap).toBeGreaterThan(1e-12);
  expect(gap).toBeLessThan(1e-5);
  expect(rho('shared', '--precision single --threads 2')).toEqual(single);
  expect(cli('run small.json --out half --precision half')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('single'),
  });
});
