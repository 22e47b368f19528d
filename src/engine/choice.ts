import type { Scenario } from '../scenario/types';
import { createCpuDevice } from './cpu/device';
import type { Threads } from './cpu/pool';
import { Engine } from './engine';
import { describeAdapter, Gpu, isSoftware } from './gpu/gpu';
import { type Device, EngineFailure, type EngineKind } from './types';

export const ENGINE_CHOICES = ['auto', 'gpu', 'cpu'] as const;
export type EngineChoice = (typeof ENGINE_CHOICES)[number];

/** What the surroundings offer: a browser's worker, or Node. */
export interface Platform {
  threads?: Threads;
  /** Throws an `EngineFailure` that says why there is none. */
  adapter(): Promise<GPUAdapter>;
  /** The open GPU, kept between runs. */
  gpu?: Gpu;
}

export interface Decision {
  kind: EngineKind;
  reason: string;
}

export async function chooseEngine(choice: EngineChoice, platform: Platform): Promise<Decision> {
  if (choice !== 'auto') return { kind: choice, reason: 'It was asked for.' };
  try {
    const adapter = await platform.adapter();
    if (!isSoftware(adapter)) return { kind: 'gpu', reason: 'This machine has a hardware GPU.' };
    return { kind: 'cpu', reason: `The only WebGPU adapter (${describeAdapter(adapter)}) is software, not a GPU.` };
  } catch (error) {
    if (error instanceof EngineFailure) return { kind: 'cpu', reason: error.message };
    throw error;
  }
}

export async function openGpu(platform: Platform, largestBuffer = 0): Promise<Gpu> {
  const { gpu } = platform;
  if (gpu && !gpu.failure && gpu.bufferLimit >= largestBuffer) return gpu;
  if (gpu && !gpu.liveBytes) gpu.device.destroy();
  platform.gpu = await Gpu.open(await platform.adapter(), largestBuffer);
  return platform.gpu;
}

async function createDevice(scenario: Scenario, kind: EngineKind, platform: Platform): Promise<Device> {
  if (kind === 'cpu') return createCpuDevice(scenario, platform.threads);
  const { createGpuDevice, largestBuffer } = await import('./gpu/device');
  return createGpuDevice(scenario, await openGpu(platform, largestBuffer(scenario)));
}

export async function createEngine(scenario: Scenario, kind: EngineKind, platform: Platform): Promise<Engine> {
  const device = await createDevice(scenario, kind, platform);
  try {
    return new Engine(scenario, device);
  } catch (error) {
    device.dispose();
    throw error;
  }
}
