import { expect, test } from 'vitest';
import { parcelOf } from './parcel';

test('a parcel equals its checkpoint, holds no unused room, and is made in pieces', async () => {
  const ramp = (Kind, length) => Kind.from({ length }, (_, i) => i);
  const checkpoint = {
    scenario: { name: 'run' },
    snapshot: { step: 3, state: { owed: 0.5, distributions: [ramp(Float32Array, 2 ** 20 + 5)] } },
    recording: {
      every: 2,
      history: ramp(Float64Array, 1000).subarray(0, 10),
      fields: ramp(Float64Array, 1000).subarray(0, 30),
      pending: [ramp(Float64Array, 7)],
    },
  };
  let pauses = 0;
  const parcel = await parcelOf(checkpoint, async () => pauses++);
  const [f] = parcel.snapshot.state.distributions;
  expect(parcel.recording).toEqual(checkpoint.recording);
  expect(parcel.recording.fields.buffer.byteLength).toBe(8 * 30);
  expect([f.constructor, f.length, f.every((value, i) => value === i)]).toEqual([Float32Array, 2 ** 20 + 5, true]);
  expect(f.buffer).not.toBe(checkpoint.snapshot.state.distributions[0].buffer);
  expect(pauses).toBe(2);
});
