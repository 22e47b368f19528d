import { expose } from 'comlink';
import { browserPlatform } from '../run/browser';
import { runApi } from './run-api';

const platform = browserPlatform();
expose(runApi(platform));
// For a developer's console, and for tests that take the device away.
Object.assign(globalThis, { platform });
// Its first message tells the page that it has started.
postMessage('ready');
