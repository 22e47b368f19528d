import { expect, test } from 'vitest';
import { transferableCopy } from './transferable';

test('a transferable copy equals its checkpoint, holds no unused room, and is made in pieces', async () => {
  const ramp = (Kind, length) => Kind.from({ length }, (_, i) => i);
  const checkpoint = {
    scenario: { name: 'run' },
    snapshot: { step: 3, state: { pendingStreamTime: 0.5, distributions: [ramp(Float32Array, 2 ** 20 + 5)] } },
    recording: {
      every: 2,
      history: ramp(Float64Array, 1000).subarray(0, 10),
      fields: ramp(Float64Array, 1000).subarray(0, 30),
      pending: [ramp(Float64Array, 7)],
    },
  };
  let pauses = 0;
  const copy = await transferableCopy(checkpoint, async () => pauses++);
  const [f] = copy.snapshot.state.distributions;
  expect(copy.recording).toEqual(checkpoint.recording);
  expect(copy.recording.fields.buffer.byteLength).toBe(8 * 30);
  expect([f.constructor, f.length, f.every((value, i) => value === i)]).toEqual([Float32Array, 2 ** 20 + 5, true]);
  expect(f.buffer).not.toBe(checkpoint.snapshot.state.distributions[0].buffer);
  expect(pauses).toBe(2);
});
