// Compiles kernels/ to WebAssembly, in both precisions, with and without shared memory and fused multiply-add, as
// modules that any bundler can import.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const folder = 'src/engine/cpu/binary';
const common =
  '-O3 --runtime stub --noAssert --importMemory --initialMemory 1 --maximumMemory 65536 --enable simd --disableWarning 112';
/** @type {Record<string, string>[]} */
const choices = [
  // Both precisions work on one memory, so each keeps its constants apart.
  { double: '--use SINGLE=0 --lowMemoryLimit 4096', single: '--use SINGLE=1 --memoryBase 4096 --lowMemoryLimit 8192' },
  { '': '', '-shared': '--enable threads --sharedMemory' },
  { '': '', '-fused': '--enable relaxed-simd' },
];
const builds = choices.reduce(
  (made, choice) =>
    made.flatMap(([name, flags]) =>
      Object.entries(choice).map(([part, more]) => [name + part, `${flags} ${more}`.trim()]),
    ),
  [['', common]],
);

rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
for (const [name, flags] of builds) {
  const { error } = await asc.main(['kernels/index.ts', '-o', 'kernels.wasm', ...flags.split(' ')], {
    stderr: process.stderr,
    writeFile: (_file, bytes) =>
      writeFileSync(`${folder}/${name}.ts`, `export default '${Buffer.from(bytes).toString('base64')}' as string;\n`),
  });
  if (error) throw error;
}
