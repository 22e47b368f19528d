import { messageOf } from '../../scenario/errors';
import type { Scenario } from '../../scenario/types';
import type { DeviceMemory } from '../device-memory';
import { EngineFailure } from '../types';
import type { Kernel } from './kernels';

const BINDING_TYPES: Record<string, GPUBufferBindingType> = { u: 'uniform', r: 'read-only-storage', w: 'storage' };
const DEFAULT_BINDING_BYTES = 2 ** 27;

export interface Pipeline {
  pipeline: GPUComputePipeline;
  layout: GPUBindGroupLayout;
}

const ERROR_KINDS = ['validation', 'out-of-memory', 'internal'] as const;

const firstLine = (text: string): string => text.trim().split('\n')[0];

/** Chrome before 127 has no `info`. */
const infoOf = (adapter: GPUAdapter): Partial<GPUAdapterInfo> => adapter.info ?? {};

export function describeAdapter(adapter: GPUAdapter): string {
  const { vendor, architecture, device } = infoOf(adapter);
  return [vendor, architecture || device].filter(Boolean).join(' ') || 'unnamed adapter';
}

export function isSoftware(adapter: GPUAdapter): boolean {
  const { description, isFallbackAdapter = Reflect.get(adapter, 'isFallbackAdapter') } = infoOf(adapter);
  const names = `${describeAdapter(adapter)} ${description}`;
  return isFallbackAdapter === true || /swiftshader|llvmpipe|lavapipe|software|basic render|warp/i.test(names);
}

/** A WebGPU device with its compiled kernels. It outlives runs, so that a changed setting takes effect at once. */
export class Gpu {
  /** Why the device can no longer be used, once that is so. */
  failure?: string;
  /** For a scenario whose field solve is spread over dispatches: how many sweeps to set aside. */
  readonly sweepBudgets = new WeakMap<Scenario['space'], number>();
  /** Whether its driver has ended a long field solve early. Solves are then spread over dispatches. */
  cutsLoops = false;
  /** Bytes in buffers that have not been destroyed. */
  liveBytes = 0;
  private readonly pipelines = new Map<string, Pipeline>();

  private constructor(
    readonly device: GPUDevice,
    readonly name: string,
    readonly software: boolean,
    readonly memory: DeviceMemory,
  ) {
    void device.lost.then(({ message }) => {
      this.failure = `The GPU device was lost${message ? ` (${firstLine(message)})` : ''}.`;
    });
    device.addEventListener('uncapturederror', (event) => this.fail((event as GPUUncapturedErrorEvent).error));
    this.pushScopes();
  }

  /** Asks for WebGPU's default limits, unless a buffer of `largestBuffer` bytes needs more. */
  static async open(adapter: GPUAdapter, memory: DeviceMemory, largestBuffer = 0): Promise<Gpu> {
    const { maxStorageBufferBindingSize, maxBufferSize } = adapter.limits;
    try {
      const device = await adapter.requestDevice({
        requiredLimits: largestBuffer > DEFAULT_BINDING_BYTES ? { maxStorageBufferBindingSize, maxBufferSize } : {},
        requiredFeatures: adapter.features.has('timestamp-query') ? ['timestamp-query'] : [],
      });
      return new Gpu(device, describeAdapter(adapter), isSoftware(adapter), memory);
    } catch (cause) {
      throw new EngineFailure('The GPU could not be opened.', { cause });
    }
  }

  get bufferLimit(): number {
    return Math.min(this.device.limits.maxStorageBufferBindingSize, this.device.limits.maxBufferSize);
  }

  /** Learns of any error in the calls made since the last time, and sets `failure`. */
  async checkErrors(): Promise<void> {
    const errors = ERROR_KINDS.map(() => this.device.popErrorScope());
    this.pushScopes();
    for (const error of await Promise.all(errors)) if (error) this.fail(error);
  }

  /** A kernel must be compiled before it is dispatched. */
  async compile(kernels: Kernel[]): Promise<void> {
    const missing = new Map(
      kernels.filter(({ name }) => !this.pipelines.has(name)).map((kernel) => [kernel.name, kernel]),
    );
    await Promise.all([...missing.values()].map((kernel) => this.compileOne(kernel)));
  }

  pipeline({ name }: Kernel): Pipeline {
    const pipeline = this.pipelines.get(name);
    if (!pipeline) throw new Error(`The kernel "${name}" has not been compiled.`);
    return pipeline;
  }

  private pushScopes(): void {
    for (const kind of ERROR_KINDS) this.device.pushErrorScope(kind);
  }

  private fail({ message }: GPUError): void {
    this.failure ??= `The GPU reported an error: ${firstLine(message)}`;
  }

  private async compileOne({ name, code, bindings }: Kernel): Promise<void> {
    const { device } = this;
    const layout = device.createBindGroupLayout({
      entries: [...bindings].map((letter, binding) => ({
        binding,
        visibility: GPUShaderStage.COMPUTE,
        buffer: { type: BINDING_TYPES[letter] },
      })),
    });
    const module = device.createShaderModule({ label: name, code });
    try {
      const pipeline = await device.createComputePipelineAsync({
        label: name,
        layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
        compute: { module },
      });
      this.pipelines.set(name, { pipeline, layout });
    } catch (cause) {
      const found = await module.getCompilationInfo?.().catch(() => undefined);
      const why = found?.messages.find(({ type }) => type === 'error')?.message ?? messageOf(cause);
      this.failure = `The GPU could not compile the kernel "${name}" (${firstLine(why)}).`;
      throw new EngineFailure(this.failure, { cause });
    }
  }
}
