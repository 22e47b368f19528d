import { get, set } from 'idb-keyval';
import { runTask } from '../analysis/tasks';
import { type Checkpoint, decodeCheckpoint, encodeCheckpoint } from '../run/checkpoint';

const LAST_RUN = 'ionscope-last-run';

/** Work that would hold up the page. */
export const api = {
  runTask,
  encodeCheckpoint,
  decodeCheckpoint,
  keepRun: (checkpoint: Checkpoint): Promise<void> => set(LAST_RUN, encodeCheckpoint(checkpoint)),
  async keptRun(): Promise<Checkpoint | undefined> {
    const bytes = await get<Uint8Array>(LAST_RUN);
    return bytes && decodeCheckpoint(bytes);
  },
};

export type AnalysisWorker = typeof api;
