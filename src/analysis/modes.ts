import type { Recording } from '../frames/recording';
import { twiddles } from '../numerics/fft';
import type { Scenario } from '../scenario/types';

/** A field against x and time, averaged over any other space axes. */
export interface Strip {
  times: Float64Array;
  cells: number;
  /** [time][x] */
  values: Float64Array;
}

/** The complex amplitude of one Fourier mode along x: a wave of height a has modulus a. */
export interface ModeSeries {
  times: Float64Array;
  re: Float64Array;
  im: Float64Array;
}

export function stripOf(
  { space }: Scenario,
  recording: Recording,
  name: string,
  frames = recording.fields.length,
): Strip {
  const { cells } = space[0];
  const across = recording.nodes / cells;
  const values = new Float64Array(frames * cells);
  for (let frame = 0; frame < frames; frame++) {
    const field = recording.field(name, frame);
    if (across === 1) values.set(field, frame * cells);
    else
      for (let node = 0; node < field.length; node++)
        values[frame * cells + Math.floor(node / across)] += field[node] / across;
  }
  return { times: recording.fields.column(0).subarray(0, frames), cells, values };
}

export function modeSeries({ times, cells, values }: Strip, mode: number): ModeSeries {
  const turns = twiddles(cells);
  const [re, im] = [new Float64Array(times.length), new Float64Array(times.length)];
  for (let frame = 0; frame < times.length; frame++) {
    for (let i = 0, turn = 0; i < cells; i++, turn = (turn + mode) % cells) {
      const value = ((values[frame * cells + i] - values[frame * cells]) * 2) / cells;
      re[frame] += value * turns[2 * turn];
      im[frame] += value * turns[2 * turn + 1];
    }
  }
  return { times, re, im };
}

export function modulus({ re, im }: ModeSeries): Float64Array {
  return re.map((value, i) => Math.sqrt(value * value + im[i] * im[i]));
}
