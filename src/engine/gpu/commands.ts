import { EngineFailure } from '../types';
import type { Gpu } from './gpu';
import type { Kernel } from './kernels';

const MAX_GROUPS = 65535;
/** Firefox looks for finished read-backs every 100 ms, or when work is submitted. So empty work goes in this often. */
const NUDGE_MS = 1;

/** One run's buffers and its queue of work. Dispatches gather in one submission until something must be read. */
export class Commands {
  /** If set, told of every dispatch. */
  onDispatch?: (kernel: Kernel, buffers: GPUBuffer[], workgroups: number) => void;
  /** How many times the host has had to wait for the device. Read-backs in flight together count once. */
  waits = 0;
  private reading = 0;
  private timestamps?: GPUQuerySet;
  private readonly buffers = new Map<GPUBuffer, number>();
  private readonly groups = new Map<string, GPUBindGroup>();
  private nextId = 0;
  private encoder?: GPUCommandEncoder;
  private pass?: GPUComputePassEncoder;
  private staging?: GPUBuffer;
  private staged = 0;

  constructor(readonly gpu: Gpu) {}

  get bytes(): number {
    return [...this.buffers.keys()].reduce((total, { size }) => total + size, 0);
  }

  storage(content: number | Float32Array): GPUBuffer {
    const count = typeof content === 'number' ? content : content.length;
    if (4 * count > this.gpu.bufferLimit) {
      const sizes = `${Math.ceil(count / 2 ** 18)} MB, and this GPU allows ${Math.floor(this.gpu.bufferLimit / 2 ** 20)} MB`;
      throw new EngineFailure(`This grid needs a GPU buffer of ${sizes}.`);
    }
    const buffer = this.create(4 * count, GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST);
    if (typeof content !== 'number') this.gpu.device.queue.writeBuffer(buffer, 0, content as Float32Array<ArrayBuffer>);
    return buffer;
  }

  uniform(data: ArrayBuffer): GPUBuffer {
    const buffer = this.create(data.byteLength, GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST);
    this.gpu.device.queue.writeBuffer(buffer, 0, data);
    return buffer;
  }

  /** Writes after all work so far. `first` counts floats. */
  write(buffer: GPUBuffer, content: Float32Array | ArrayBuffer, first = 0): void {
    this.submit();
    this.gpu.device.queue.writeBuffer(buffer, 4 * first, content as ArrayBuffer);
  }

  dispatch(kernel: Kernel, buffers: GPUBuffer[], workgroups: number): void {
    const { pipeline, layout } = this.gpu.pipeline(kernel);
    const key = `${kernel.name}:${buffers.map((buffer) => this.buffers.get(buffer))}`;
    let group = this.groups.get(key);
    if (!group) {
      const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer } }));
      group = this.gpu.device.createBindGroup({ layout, entries });
      this.groups.set(key, group);
    }
    const querySet = this.timestamps;
    this.pass ??= this.open().beginComputePass(
      querySet && { timestampWrites: { querySet, beginningOfPassWriteIndex: 0, endOfPassWriteIndex: 1 } },
    );
    this.pass.setPipeline(pipeline);
    this.pass.setBindGroup(0, group);
    const rows = Math.ceil(workgroups / MAX_GROUPS);
    this.pass.dispatchWorkgroups(Math.ceil(workgroups / rows), rows);
    this.onDispatch?.(kernel, buffers, workgroups);
  }

  /** The encoder, outside any pass. */
  open(): GPUCommandEncoder {
    this.pass?.end();
    this.pass = undefined;
    this.encoder ??= this.gpu.device.createCommandEncoder();
    return this.encoder;
  }

  /** Puts the start of a buffer, as it is at this point of the work, in line for `read`. */
  stage(buffer: GPUBuffer, count: number): void {
    const staging = this.stagingFor(this.staged + 4 * count);
    this.open().copyBufferToBuffer(buffer, 0, staging, this.staged, 4 * count);
    this.staged += 4 * count;
  }

  /** Submits the work, and gives all that was staged. */
  async read(): Promise<Float32Array> {
    const { staging, staged } = this;
    if (!staging || !staged) return new Float32Array(0);
    this.staged = 0;
    const target = this.create(staged, GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST);
    this.open().copyBufferToBuffer(staging, 0, target, 0, staged);
    return this.map(target);
  }

  /** Submits the work, and gives a whole buffer. */
  readWhole(buffer: GPUBuffer): Promise<Float32Array> {
    const target = this.create(buffer.size, GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST);
    this.open().copyBufferToBuffer(buffer, 0, target, 0, buffer.size);
    return this.map(target);
  }

  /** The nanoseconds that the dispatches of `work` take, by the device's timestamps. They must fit in one pass. */
  async timed(work: () => void): Promise<number> {
    const querySet = this.gpu.device.createQuerySet({ type: 'timestamp', count: 2 });
    const times = this.create(16, GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC);
    this.open();
    this.timestamps = querySet;
    work();
    this.timestamps = undefined;
    this.open().resolveQuerySet(querySet, 0, 2, times, 0);
    const [start, end] = new BigUint64Array((await this.readWhole(times)).buffer);
    this.release(times);
    querySet.destroy();
    return Number(end - start);
  }

  submit(): void {
    if (this.encoder) this.gpu.device.queue.submit([this.open().finish()]);
    this.encoder = undefined;
  }

  release(buffer: GPUBuffer): void {
    this.submit();
    if (this.buffers.delete(buffer)) this.gpu.liveBytes -= buffer.size;
    this.groups.clear();
    buffer.destroy();
  }

  dispose(): void {
    for (const buffer of this.buffers.keys()) this.release(buffer);
  }

  private async map(target: GPUBuffer): Promise<Float32Array> {
    this.submit();
    if (!this.reading++) this.waits++;
    const nudging = setInterval(() => this.gpu.failure || this.gpu.device.queue.submit([]), NUDGE_MS);
    try {
      await Promise.all([target.mapAsync(GPUMapMode.READ), this.gpu.checkErrors()]);
      if (!this.gpu.failure) return new Float32Array(target.getMappedRange().slice(0));
    } catch {
      this.gpu.failure ??= 'The GPU device was lost, or ran out of memory.';
    } finally {
      clearInterval(nudging);
      this.reading--;
      if (this.buffers.delete(target)) this.gpu.liveBytes -= target.size;
      target.destroy();
    }
    throw new EngineFailure(this.gpu.failure);
  }

  private stagingFor(bytes: number): GPUBuffer {
    const old = this.staging;
    if (old && old.size >= bytes) return old;
    this.staging = this.create(
      Math.min(2 * bytes, Math.max(bytes, this.gpu.bufferLimit)),
      GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST,
    );
    if (old) {
      this.open().copyBufferToBuffer(old, 0, this.staging, 0, this.staged);
      this.release(old);
    }
    return this.staging;
  }

  private create(bytes: number, usage: number): GPUBuffer {
    const buffer = this.gpu.device.createBuffer({ size: bytes, usage });
    this.buffers.set(buffer, this.nextId++);
    this.gpu.liveBytes += bytes;
    return buffer;
  }
}
