import { EngineFailure } from '../types';
import type { FourierVariant, Kernel } from './kernels';

const BINDING_TYPES: Record<string, GPUBufferBindingType> = { u: 'uniform', r: 'read-only-storage', w: 'storage' };
const DEFAULT_BINDING_BYTES = 2 ** 27;

export interface Pipeline {
  pipeline: GPUComputePipeline;
  layout: GPUBindGroupLayout;
}

export function describeAdapter({ info }: GPUAdapter): string {
  return [info.vendor, info.architecture || info.device].filter(Boolean).join(' ') || 'unnamed adapter';
}

export function isSoftware(adapter: GPUAdapter): boolean {
  const names = `${describeAdapter(adapter)} ${adapter.info.description}`;
  return adapter.info.isFallbackAdapter || /swiftshader|llvmpipe|lavapipe|software|basic render|warp/i.test(names);
}

/** A WebGPU device with its compiled kernels. It outlives runs, so that a changed setting takes effect at once. */
export class Gpu {
  /** Why the device can no longer be used, once that is so. */
  failure?: string;
  /** The faster Fourier kernel for each shape of line, as timed on this device. */
  readonly variants = new Map<string, FourierVariant>();
  /** Bytes in buffers that have not been destroyed. */
  liveBytes = 0;
  private readonly pipelines = new Map<string, Pipeline>();

  private constructor(
    readonly device: GPUDevice,
    readonly name: string,
  ) {
    void device.lost.then(({ message }) => {
      this.failure = `The GPU device was lost${message ? ` (${message.trim().split('\n')[0]})` : ''}.`;
    });
    device.onuncapturederror = ({ error }) => {
      this.failure ??= `The GPU reported an error: ${error.message.split('\n')[0]}`;
    };
  }

  /** Asks for WebGPU's default limits, unless a buffer of `largestBuffer` bytes needs more. */
  static async open(adapter: GPUAdapter, largestBuffer = 0): Promise<Gpu> {
    const { maxStorageBufferBindingSize, maxBufferSize } = adapter.limits;
    try {
      const device = await adapter.requestDevice({
        requiredLimits: largestBuffer > DEFAULT_BINDING_BYTES ? { maxStorageBufferBindingSize, maxBufferSize } : {},
        requiredFeatures: adapter.features.has('timestamp-query') ? ['timestamp-query'] : [],
      });
      return new Gpu(device, describeAdapter(adapter));
    } catch (cause) {
      throw new EngineFailure('The GPU could not be opened.', { cause });
    }
  }

  get bufferLimit(): number {
    return Math.min(this.device.limits.maxStorageBufferBindingSize, this.device.limits.maxBufferSize);
  }

  pipeline({ name, code, bindings }: Kernel): Pipeline {
    const known = this.pipelines.get(name);
    if (known) return known;
    const { device } = this;
    const layout = device.createBindGroupLayout({
      entries: [...bindings].map((letter, binding) => ({
        binding,
        visibility: GPUShaderStage.COMPUTE,
        buffer: { type: BINDING_TYPES[letter] },
      })),
    });
    const pipeline = device.createComputePipeline({
      label: name,
      layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
      compute: { module: device.createShaderModule({ label: name, code }) },
    });
    this.pipelines.set(name, { pipeline, layout });
    return { pipeline, layout };
  }
}
