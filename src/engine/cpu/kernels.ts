import type { Precision } from '../types';
import type { Target } from './fourier/assembler';
import { writeShiftModule } from './fourier/shift';

type Binary = () => Promise<{ default: string }>;

/** Each with fused multiply-add, and without: it is part of relaxed SIMD, which not every browser has. */
const BINARIES: Record<Precision, Binary[]> = {
  double: [() => import('./binary/double-fused'), () => import('./binary/double')],
  single: [() => import('./binary/single-fused'), () => import('./binary/single')],
};

/** In a binary, the import of a memory that has a maximum. The last byte holds its flags, of which one says that it is shared. */
const MEMORY_IMPORT = '\x06memory\x02\x01';
const SHARED_MEMORY_IMPORT = '\x06memory\x02\x03';

/** The sweeps of kernels/, and the Fourier shifts that they call. */
export interface Kernels {
  sweeps: WebAssembly.Module;
  fourier: WebAssembly.Module;
}

/** Modules are kept for the runs to come, since the browser has by then optimised them. */
const KEPT_MODULES = 32;
const modules = new Map<string, Promise<WebAssembly.Module>>();

function compile(key: unknown[], bytesOf: () => Promise<Uint8Array<ArrayBuffer>>): Promise<WebAssembly.Module> {
  if (modules.size > KEPT_MODULES) modules.clear();
  const module = modules.get(`${key}`) ?? bytesOf().then((bytes) => WebAssembly.compile(bytes));
  modules.set(`${key}`, module);
  return module;
}

async function binaryOf({ precision, fused, shared }: Target): Promise<Uint8Array<ArrayBuffer>> {
  const plain = atob((await BINARIES[precision][fused ? 0 : 1]()).default);
  const bytes = shared ? plain.replace(MEMORY_IMPORT, SHARED_MEMORY_IMPORT) : plain;
  return Uint8Array.from(bytes, (letter) => letter.charCodeAt(0));
}

/** `lengths` are those of the lines that take Fourier shifts. */
export function kernels(precision: Precision, shared: boolean, lengths: number[]): Promise<Kernels> {
  const distinct = [...new Set(lengths)];
  const build = async (fused: boolean): Promise<Kernels> => {
    const target = { precision, fused, shared };
    const key = Object.values(target);
    return {
      sweeps: await compile(key, () => binaryOf(target)),
      fourier: await compile([key, distinct], async () => writeShiftModule(distinct, target)),
    };
  };
  return build(true).catch(() => build(false));
}
