import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';
import { valueOf, type Outcome } from './outcome';
import type { TaskCall, Tasks } from './tasks';

/** Runs the engine's tasks on worker threads. */
export class ComputePool {
  private readonly piscina: Piscina<TaskCall, Outcome<unknown>>;

  /** `threadFile` is the built bundle of `thread.ts`. */
  constructor(
    threadFile: string,
    readonly threads = availableParallelism(),
  ) {
    this.piscina = new Piscina({
      filename: threadFile,
      minThreads: 1,
      maxThreads: threads,
      idleTimeout: 60_000,
    });
  }

  /** Aborting `signal` ends the thread that has the task. */
  async run<Name extends keyof Tasks>(
    name: Name,
    args: Parameters<Tasks[Name]>,
    signal?: AbortSignal,
  ): Promise<ReturnType<Tasks[Name]>> {
    return valueOf(await this.piscina.run({ name, args }, { signal })) as ReturnType<Tasks[Name]>;
  }

  /** Runs `count` numbered tasks of one kind. */
  inOrder<Name extends keyof Tasks>(
    name: Name,
    count: number,
    argsOf: (task: number) => Parameters<Tasks[Name]>,
    signal?: AbortSignal,
  ): AsyncGenerator<ReturnType<Tasks[Name]>> {
    return this.eachInOrder(count, (task, own) => this.run(name, argsOf(task), own), signal);
  }

  /** Only a few are started at a time, so other work gets its turn. */
  async *eachInOrder<T>(
    count: number,
    start: (task: number, signal?: AbortSignal) => Promise<T>,
    signal?: AbortSignal,
  ): AsyncGenerator<T> {
    const pending: Promise<T>[] = [];
    for (let next = 0; next < count || pending.length > 0;) {
      signal?.throwIfAborted();
      while (next < count && pending.length < 2 * this.threads) {
        // Each task listens on a signal of its own, since one takes only so many listeners.
        const task = start(next++, signal && AbortSignal.any([signal]));
        task.catch(() => undefined); // A failure surfaces when its turn comes, unless the work has ended by then.
        pending.push(task);
      }
      yield pending.splice(0, 1)[0];
    }
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }
}
