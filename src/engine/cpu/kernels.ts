import type { Precision } from '../types';

type Binary = () => Promise<{ default: string }>;

/** Each with fused multiply-add, and without: it is part of relaxed SIMD, which not every browser has. */
const BINARIES: Record<`${Precision}${'' | '-shared'}`, Binary[]> = {
  double: [() => import('./binary/double-fused'), () => import('./binary/double')],
  single: [() => import('./binary/single-fused'), () => import('./binary/single')],
  'double-shared': [() => import('./binary/double-shared-fused'), () => import('./binary/double-shared')],
  'single-shared': [() => import('./binary/single-shared-fused'), () => import('./binary/single-shared')],
};

const modules = new Map<Binary, Promise<WebAssembly.Module>>();

async function compile(binary: Binary): Promise<WebAssembly.Module> {
  return WebAssembly.compile(Uint8Array.from(atob((await binary()).default), (letter) => letter.charCodeAt(0)));
}

export function kernels(precision: Precision, shared: boolean): Promise<WebAssembly.Module> {
  const [fused, plain] = BINARIES[`${precision}${shared ? '-shared' : ''}`];
  const module = modules.get(fused) ?? compile(fused).catch(() => compile(plain));
  modules.set(fused, module);
  return module;
}
