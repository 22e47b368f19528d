import { dot, maximum, mean, minimum } from '../numerics/arrays';
import type { SpaceAxis } from '../numerics/grid';
import { cellSize } from '../numerics/grid';
import { Operators } from '../numerics/operators';
import { poissonFactor } from '../physics/poisson';

const LEVELS = 14;
const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** Field lines in the x–y plane, as contours of the flux ψ with B = (∂ψ/∂y, −∂ψ/∂x). Segments are parted by NaN. */
export function fieldLines(space: SpaceAxis[], field: Float64Array[]): { x: number[]; y: number[] } {
  const operators = new Operators(space, 'fourier');
  const periodic = operators.curl(field)[2];
  operators.filter(
    [periodic],
    operators.fourier.table(({ k }) => -poissonFactor(dot(k, k))),
  );
  const [nx, ny] = space.map(({ cells }) => cells);
  const [dx, dy] = space.map(cellSize);
  const [b1, b2] = field.map(mean);
  const flux = Float64Array.from({ length: (nx + 1) * (ny + 1) }, (_, at) => {
    const [i, j] = [Math.floor(at / (ny + 1)), at % (ny + 1)];
    return periodic[(i % nx) * ny + (j % ny)] + b1 * j * dy - b2 * i * dx;
  });
  const least = minimum(flux);
  const gap = (maximum(flux) - least) / LEVELS;
  const lines = { x: [] as number[], y: [] as number[] };
  for (let cell = 0; gap > 1e-12 && cell < nx * ny; cell++) {
    const [i, j] = [Math.floor(cell / ny), cell % ny];
    const heights = CORNERS.map(([a, b]) => (flux[(i + a) * (ny + 1) + j + b] - least) / gap + 0.5);
    for (let level = Math.ceil(Math.min(...heights)); level < Math.max(...heights); level++) {
      let crossings = 0;
      for (const [from, [a, b]] of CORNERS.entries()) {
        const to = (from + 1) % 4;
        if (heights[from] > level === heights[to] > level) continue;
        const share = (level - heights[from]) / (heights[to] - heights[from]);
        const gaps = crossings++ % 2 ? [Number.NaN] : [];
        lines.x.push(dx * (i + a + share * (CORNERS[to][0] - a)), ...gaps);
        lines.y.push(dy * (j + b + share * (CORNERS[to][1] - b)), ...gaps);
      }
    }
  }
  return lines;
}
