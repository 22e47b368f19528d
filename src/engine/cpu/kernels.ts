const modules = new Map<boolean, Promise<WebAssembly.Module>>();

function compile(binary: { default: string }): Promise<WebAssembly.Module> {
  return WebAssembly.compile(Uint8Array.from(atob(binary.default), (letter) => letter.charCodeAt(0)));
}

/** Fused multiply-add is part of relaxed SIMD, which not every browser has. */
async function fastest(shared: boolean): Promise<WebAssembly.Module> {
  const fused = shared ? await import('./binary/shared-fused') : await import('./binary/single-fused');
  return compile(fused).catch(async () =>
    compile(shared ? await import('./binary/shared') : await import('./binary/single')),
  );
}

export function kernels(shared: boolean): Promise<WebAssembly.Module> {
  const module = modules.get(shared) ?? fastest(shared);
  modules.set(shared, module);
  return module;
}
