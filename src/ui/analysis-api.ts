import { get, set } from 'idb-keyval';
import { runTask } from '../analysis/tasks';
import { type Checkpoint, decodeCheckpoint, encodeCheckpoint } from '../run/checkpoint';

const LAST_RUN = 'ionscope-last-run';

/** Chromium refuses a much larger value, unless it is a blob. */
const MOST_VALUE_BYTES = 100e6;

/** Work that would hold up the page. */
export const api = {
  runTask,
  encodeCheckpoint,
  decodeCheckpoint,
  keepRun(checkpoint: Checkpoint): Promise<void> {
    const bytes = encodeCheckpoint(checkpoint);
    return set(LAST_RUN, bytes.length > MOST_VALUE_BYTES ? new Blob([bytes as BlobPart]) : bytes);
  },
  async keptRun(): Promise<Checkpoint | undefined> {
    const kept = await get<Uint8Array | Blob>(LAST_RUN);
    return kept && decodeCheckpoint(kept instanceof Blob ? new Uint8Array(await kept.arrayBuffer()) : kept);
  },
};

export type AnalysisWorker = typeof api;
