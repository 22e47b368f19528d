import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import type { Platform } from '../engine/choice';
import { DeviceMemory } from '../engine/device-memory';
import { EngineFailure } from '../engine/types';

/** Dawn ends the process if its instance is collected while a device lives, so the platform holds on to it. */
interface NodePlatform extends Platform {
  instance?: GPU;
  /** Lets the process end. */
  close(): void;
}

async function loadDawn(): Promise<GPU> {
  try {
    const { create, globals } = await import('webgpu');
    Object.assign(globalThis, globals);
    return create([]);
  } catch (cause) {
    throw new EngineFailure(
      'The GPU engine needs the optional package "webgpu", which did not load. Install it, or use the CPU engine.',
      { cause },
    );
  }
}

export function nodePlatform(threads = Math.min(16, availableParallelism())): NodePlatform {
  // Later versions of Node have the kernels' fused multiply-add without being asked.
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--experimental-wasm-relaxed-simd');
  return {
    memory: new DeviceMemory(),
    threads: {
      count: threads,
      start(source, workerData) {
        const script = `import('node:worker_threads').then(({ workerData }) => (${source})(workerData))`;
        // A helper that fails to start claims no work, and one that dies at work is noticed by the pool.
        new Worker(script, { eval: true, workerData }).on('error', () => {}).unref();
      },
    },
    async adapter() {
      this.instance ??= await loadDawn();
      const adapter = await this.instance.requestAdapter({ powerPreference: 'high-performance' }).catch(() => null);
      if (adapter) return adapter;
      throw new EngineFailure(
        'No WebGPU adapter was found on this machine. Install a graphics driver, or use the CPU engine.',
      );
    },
    close() {
      this.gpu?.device.destroy();
      this.gpu = undefined;
    },
  };
}
