import { parentPort, workerData } from 'node:worker_threads';
import { UserError } from '../../support/errors.ts';
import type { WorkerMessage } from './in-worker.ts';
import { scanSources } from './scan.ts';

const send = (message: WorkerMessage): void => parentPort?.postMessage(message);

try {
  send({ result: scanSources({ ...workerData, onProgress: (progress) => send({ progress }) }) });
} catch (error) {
  // An error loses its class between threads.
  if (error instanceof UserError) send({ refusal: error.message });
  else throw error;
}
