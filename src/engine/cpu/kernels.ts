import type { Precision } from '../types';

type Binary = () => Promise<{ default: string }>;

/** Each with fused multiply-add, and without: it is part of relaxed SIMD, which not every browser has. */
const BINARIES: Record<Precision, Binary[]> = {
  double: [() => import('./binary/double-fused'), () => import('./binary/double')],
  single: [() => import('./binary/single-fused'), () => import('./binary/single')],
};

/** In a binary, the import of a memory that has a maximum. The last byte holds its flags, of which one says that it is shared. */
const MEMORY_IMPORT = '\x06memory\x02\x01';
const SHARED_MEMORY_IMPORT = '\x06memory\x02\x03';

const modules = new Map<string, Promise<WebAssembly.Module>>();

async function compile(binary: Binary, shared: boolean): Promise<WebAssembly.Module> {
  const plain = atob((await binary()).default);
  const bytes = shared ? plain.replace(MEMORY_IMPORT, SHARED_MEMORY_IMPORT) : plain;
  return WebAssembly.compile(Uint8Array.from(bytes, (letter) => letter.charCodeAt(0)));
}

export function kernels(precision: Precision, shared: boolean): Promise<WebAssembly.Module> {
  const [fused, plain] = BINARIES[precision];
  const key = `${precision} ${shared}`;
  const module = modules.get(key) ?? compile(fused, shared).catch(() => compile(plain, shared));
  modules.set(key, module);
  return module;
}
