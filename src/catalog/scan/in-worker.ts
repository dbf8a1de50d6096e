import { Worker } from 'node:worker_threads';
import { UserError } from '../../support/errors.ts';
import { packagePath } from '../../support/package-root.ts';
import type { ScanOptions, ScanProgress, ScanResult } from './options.ts';

export type WorkerMessage = { progress: ScanProgress } | { result: ScanResult } | { refusal: string };

interface WorkerOptions extends Omit<ScanOptions, 'previous'> {
  /** It may still be loading: the folders are read meanwhile. */
  previous: ScanOptions['previous'] | Promise<ScanOptions['previous']>;
}

/** `scanSources` on a thread of its own, so that the bot keeps answering and the scan's memory is freed. */
export async function scanInWorker(
  { onProgress, previous, ...workerData }: WorkerOptions,
  signal?: AbortSignal,
  script = packagePath('dist', 'scan.worker.js'),
): Promise<ScanResult> {
  signal?.throwIfAborted();
  const worker = new Worker(script, { workerData });
  let abort = (): void => {};
  try {
    return await new Promise<ScanResult>((resolve, reject) => {
      abort = () => reject(signal?.reason);
      signal?.addEventListener('abort', abort);
      Promise.resolve(previous).then((files) => worker.postMessage(files), reject);
      worker.on('error', reject);
      worker.on('exit', (code) => reject(new Error(`the scan stopped without a result (exit code ${code})`)));
      worker.on('message', (message: WorkerMessage) => {
        if ('progress' in message) onProgress?.(message.progress);
        else if ('result' in message) resolve(message.result);
        else reject(new UserError(message.refusal));
      });
    });
  } finally {
    signal?.removeEventListener('abort', abort);
    await worker.terminate();
  }
}
