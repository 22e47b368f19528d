// Compiles kernels/ to WebAssembly, with and without shared memory and fused multiply-add, as modules that any bundler
// can import.
import { mkdirSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const folder = 'src/engine/cpu/binary';
const common =
  '-O3 --runtime stub --noAssert --importMemory --initialMemory 1 --maximumMemory 65536 --enable simd --disableWarning 112';
const shared = `${common} --enable threads --sharedMemory`;
const fused = '--enable relaxed-simd';
const builds = { single: common, shared, 'single-fused': `${common} ${fused}`, 'shared-fused': `${shared} ${fused}` };

mkdirSync(folder, { recursive: true });
for (const [name, flags] of Object.entries(builds)) {
  const { error } = await asc.main(['kernels/index.ts', '-o', 'kernels.wasm', ...flags.split(' ')], {
    stderr: process.stderr,
    writeFile: (_file, bytes) =>
      writeFileSync(`${folder}/${name}.ts`, `export default '${Buffer.from(bytes).toString('base64')}' as string;\n`),
  });
  if (error) throw error;
}
