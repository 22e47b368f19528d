import { messageOf } from '../scenario/errors';
import type { Scenario } from '../scenario/types';
import { createCpuDevice } from './cpu/device';
import type { Threads } from './cpu/pool';
import type { DeviceMemory } from './device-memory';
import { Engine } from './engine';
import { Gpu } from './gpu/gpu';
import type { Shape } from './gpu/shifts';
import { type Device, EngineFailure, type EngineKind, type Precision } from './types';

/** What the surroundings offer: a browser, or Node. */
export interface Platform {
  threads?: Threads;

  memory: DeviceMemory;
  /** Throws an `EngineFailure` that says why there is none. */
  adapter(): Promise<GPUAdapter>;
  /** The open GPU, kept between runs. */
  gpu?: Gpu;
  /** Why the GPU is not to be used again. */
  gpuFault?: EngineFailure;
  /** Overrides how the GPU's work is cut up. */
  shape?: Partial<Shape>;
}

export async function openGpu(platform: Platform, largestBuffer = 0): Promise<Gpu> {
  const { gpu } = platform;
  if (gpu && !gpu.failure && gpu.bufferLimit >= largestBuffer) return gpu;
  if (gpu && !gpu.liveBytes) gpu.device.destroy();
  platform.gpu = await Gpu.open(await platform.adapter(), platform.memory, largestBuffer);
  return platform.gpu;
}

/** Threads need shared memory, which a browser may refuse even where it has the feature. */
async function cpuDevice(scenario: Scenario, platform: Platform, precision?: Precision): Promise<Device> {
  const { threads } = platform;
  try {
    const device = await createCpuDevice(scenario, threads, precision);
    await threads?.started?.();
    return device;
  } catch (error) {
    if (!threads || threads.count < 2) throw error;
    const device = await createCpuDevice(scenario, undefined, precision);
    platform.threads = undefined;
    device.info.fallback = `Threads could not be started (${messageOf(error)}), so the run uses one.`;
    return device;
  }
}

async function gpuDevice(scenario: Scenario, platform: Platform, shape = platform.shape): Promise<Device> {
  if (platform.gpuFault) throw platform.gpuFault;
  const { createGpuDevice, largestBuffer } = await import('./gpu/device').catch((cause: unknown) => {
    throw new EngineFailure('The GPU engine could not be loaded.', { cause });
  });
  return createGpuDevice(scenario, await openGpu(platform, largestBuffer(scenario)), shape);
}

export async function createEngine(
  scenario: Scenario,
  kind: EngineKind,
  platform: Platform,
  { shape, precision }: { shape?: Partial<Shape>; precision?: Precision } = {},
): Promise<Engine> {
  const device = await (kind === 'cpu'
    ? cpuDevice(scenario, platform, precision)
    : gpuDevice(scenario, platform, shape));
  try {
    return new Engine(scenario, device);
  } catch (error) {
    device.dispose();
    throw error;
  }
}

/** Throws if an engine on the GPU cannot be trusted. */
export async function checkEngine(engine: Engine, platform: Platform): Promise<void> {
  if (engine.device.info.kind === 'cpu') return;
  try {
    await (await import('./gpu/check')).checkGpu(engine, platform);
  } catch (error) {
    if (error instanceof EngineFailure && error.report) platform.gpuFault = error;
    throw error;
  }
}
