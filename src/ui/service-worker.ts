// Keeps the site for use offline, and adds the headers that threads need. A new version waits until every tab of the
// old one has closed, so an update never touches a run.
import { ISOLATION_HEADERS } from '../run/isolation';

interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

declare const SITE: { version: string; files: string[] };
const worker = globalThis as unknown as {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const { scope } = worker.registration;
const FAMILY = `ionscope ${scope} `;
const CACHE = FAMILY + SITE.version;
const TIMEOUT_MS = 3000;

worker.addEventListener('install', (event) => {
  const requests = SITE.files.map((name) => new Request(name, { cache: 'no-cache' }));
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll(requests)));
});

worker.addEventListener('activate', (event) => {
  const clear = (names: string[]): Promise<unknown> =>
    Promise.all(names.filter((name) => name.startsWith(FAMILY) && name !== CACHE).map((name) => caches.delete(name)));
  event.waitUntil(
    caches
      .keys()
      .then(clear)
      .then(() => worker.clients.claim()),
  );
});

/** Files in assets/ are named after their content and never change. For the rest the network goes first. */
async function answer(request: Request, name: string): Promise<Response> {
  const kept = await caches.match(name, { cacheName: CACHE, ignoreVary: true }).catch(() => undefined);
  if (!kept) return fetch(request);
  if (name.startsWith('assets/')) return kept;
  const fresh = fetch(request).then(
    (response) => (response.ok ? response : kept),
    () => kept,
  );
  return Promise.race([fresh, new Promise<Response>((resolve) => setTimeout(resolve, TIMEOUT_MS, kept))]);
}

function isolated({ body, status, headers }: Response): Response {
  return new Response(body, {
    status,
    headers: new Headers(
      [...headers].filter(([name]) => !name.startsWith('cross-origin-')).concat(Object.entries(ISOLATION_HEADERS)),
    ),
  });
}

worker.addEventListener('fetch', (event) => {
  const { url, method } = event.request;
  const name = url.slice(scope.length).replace(/[?#].*/, '') || 'index.html';
  // Other pages may share the folder, and are left alone.
  if (method !== 'GET' || !url.startsWith(scope) || !(SITE.files.includes(name) || name.startsWith('assets/'))) return;
  event.respondWith(answer(event.request, name).then((response) => (response.ok ? isolated(response) : response)));
});
