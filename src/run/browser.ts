import type { Platform } from '../engine/choice';
import { EngineFailure } from '../engine/types';

const scripts = new Map<string, string>();

/** The platform inside a browser's worker. By default one core is left to the page. */
export function browserPlatform(threads = Math.min(8, navigator.hardwareConcurrency - 1)): Platform {
  const start: NonNullable<Platform['threads']>['start'] = (source, data) => {
    const text = `onmessage = ({ data }) => { (${source})(data); close(); };`;
    const script = scripts.get(source) ?? URL.createObjectURL(new Blob([text], { type: 'text/javascript' }));
    scripts.set(source, script);
    new Worker(script).postMessage(data);
  };
  return {
    threads: crossOriginIsolated && typeof Worker !== 'undefined' ? { count: threads, start } : undefined,
    async adapter() {
      if (!navigator.gpu)
        throw new EngineFailure(isSecureContext ? 'This browser has no WebGPU.' : 'WebGPU needs https or localhost.');
      const adapter = await navigator.gpu.requestAdapter({ powerPreference: 'high-performance' }).catch(() => null);
      if (adapter) return adapter;
      throw new EngineFailure('This browser offers no WebGPU adapter.');
    },
  };
}
