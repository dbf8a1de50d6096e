const TICKS = 20;

export class DeadlineError extends Error {}

/**
 * Rejects, and aborts the signal, when the work takes too long. Time is counted in ticks, so that a stall of
 * our own, such as a busy event loop or a suspended machine, is not blamed on the database.
 */
export function withDeadline<Result>(
  ms: number,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const controller = new AbortController();
    let ticks = 0;
    const timer = setInterval(() => {
      if (++ticks < TICKS) return;
      clearInterval(timer);
      reject(new DeadlineError(`no answer within ${ms / 1000} s`));
      controller.abort();
    }, ms / TICKS);
    work(controller.signal)
      .then(resolve, reject)
      .finally(() => clearInterval(timer));
  });
}
