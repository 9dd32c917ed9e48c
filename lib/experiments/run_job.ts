// Runs trials in place or on workers. Either way the results come in order and are the same.
//
// A copy throws where it cannot act as the original, and has had no effect until then. So the work
// can always go on from there, one step down:
//
//   copies on workers ──> a copy in place (only with a cache) ──> the original in place
//
// Only the results of a copy are kept in a cache, since only they are known to follow from its key.
import { checkInteger } from "../base/checks.ts";
import { jupyterKernel } from "../base/jupyter.ts";
import { hasNodeModules, nodeModule } from "./platform.ts";
import { barWithLabel, type ProgressBar } from "./progress.ts";
import { type Copy, copyOf, type Parcel, whyNotCopied } from "./sending/copy.ts";
import { sourceOf } from "./sending/source_of.ts";
import { runSlice, type Slice } from "./slice.ts";
import { type Batch, loadLibrary, onWorkers } from "./worker_pool.ts";

/** Options of {@link runTrials} and {@link simulateNodes}. */
export interface TrialOptions {
  /** The text beside the progress bar. */
  label?: string;
  /**
   * How many workers to start. With 0, trials run in place. Default: one a core, at most 8, once
   * the work has proved long enough to need them.
   */
  workers?: number;
}

/** Some numbered trials. Their inputs are made when needed, so there may be any number. */
export interface Job<Input, Shared, Output> {
  /** The URL of the module that exports `run` under the function's own name. */
  module: string;
  run: (input: Input, shared: Shared) => Output;
  /** What every trial needs. It may hold a user's functions; workers get a copy if one can be made. */
  shared?: Shared;
  count: number;
  inputAt(index: number): Input;
  /** Opens the job's cache, given `shared` as a parcel. Throws, with the reason, if it cannot. */
  openCache?(parcel: Parcel): Promise<Cache<Input, Awaited<Output>>>;
}

/** Results that outlast a run. */
export interface Cache<Input, Output> {
  /** The result that was there when the cache was opened, if any. */
  get(input: Input): Output | undefined;
  /** Keeps results. It does not throw. */
  put(inputs: Input[], results: Output[]): void;
  /** Throws if there is no point in going on, because results cannot be kept. */
  checkWrites(): void;
  close(): void;
}

/** Enough batches to even out slow trials and move the bar, and few enough to cost nothing. */
const BATCHES = 100;
/** So that the results under way take little memory. */
const LARGEST_BATCH = 2000;
/** About what it takes to start the workers. */
const WARM_UP_MS = 250;
/** On busy cores, workers gain only if the work outlasts the other notebooks. */
const BUSY_WARM_UP_MS = 2500;

/** Runs a job with a progress bar, and gives each result to `take`, in order. */
export async function runJob<Input, Shared, Output>(
  action: string,
  job: Job<Input, Shared, Output>,
  options: TrialOptions,
  take: (result: Awaited<Output>, index: number) => void,
): Promise<void> {
  const { label = "Trials", workers = defaultWorkers() } = options;
  checkInteger(action, "workers", workers, 0, 256);
  let remark = "";
  const bar = barWithLabel(() => label + remark, job.count), run = new Run(job, bar, take);
  try {
    await bar.update(0);
    await run.openCache();
    if (job.shared && options.workers === undefined) await run.warmUp();
    const why = workers > 0 ? await run.onWorkers(workers) : undefined;
    // In a notebook that has not asked for workers, nothing is amiss, so the bar has the note.
    if (why && jupyterKernel() && options.workers === undefined) remark = ` (no workers: ${why})`;
    else if (why) run.note(`the trial ran without workers: ${why}`);
    await run.inPlace();
  } finally {
    run.closeCache();
    await bar.close();
  }
}

/** Whether an error is the one that Stop raises in a notebook's progress bar. */
export function isInterruption(error: unknown): boolean {
  return (error as Error)?.name === "Interrupted";
}

class Run<Input, Shared, Output> {
  readonly #job: Job<Input, Shared, Output>;
  readonly #bar: ProgressBar;
  readonly #take: (result: Awaited<Output>, index: number) => void;
  #done = 0;
  /** How many results are still to be computed. */
  #left: number;
  #parcel?: Promise<Parcel>;
  #cache?: Cache<Input, Awaited<Output>>;
  #copy?: Copy;
  readonly #notes: string[] = [];

  constructor(
    job: Job<Input, Shared, Output>,
    bar: ProgressBar,
    take: (result: Awaited<Output>, index: number) => void,
  ) {
    this.#job = job;
    this.#bar = bar;
    this.#take = take;
    this.#left = job.count;
  }

  async openCache(): Promise<void> {
    if (!this.#job.openCache) return;
    try {
      this.#cache = await this.#job.openCache(await this.#packed());
    } catch (error) {
      return await this.#giveUpCache(error);
    }
    this.#left = 0;
    for (const _ of this.#missingInputs()) this.#left++;
    await this.#accept([]);
  }

  closeCache(): void {
    this.#cache?.close();
    this.#cache = undefined;
  }

  /** Runs in place until the work has proved long enough to need workers. */
  async warmUp(): Promise<void> {
    const enough = jupyterKernel()?.quadlabReport?.areCoresBusy ? BUSY_WARM_UP_MS : WARM_UP_MS;
    const start = performance.now(), leftAtStart = this.#left;
    await this.inPlace(() => {
      const spent = performance.now() - start, each = spent / (leftAtStart - this.#left);
      return spent < enough || each * this.#left < 2 * enough;
    });
  }

  async inPlace(goOn = (): boolean => true): Promise<void> {
    const { run, shared, count, inputAt } = this.#job;
    while (this.#done < count && goOn()) {
      if (this.#cache) await this.#sliceOfCopy(this.#cache);
      else {
        const input = inputAt(this.#done);
        const result = shared ? run(input, shared) : (run as (input: Input) => Output)(input);
        await this.#accept([await result]);
      }
    }
  }

  /** Says why, if the workers gave up. */
  async onWorkers(workers: number): Promise<string | undefined> {
    if (this.#left === 0) return undefined;
    for await (const { results, failure } of this.#slicesFromWorkers(workers)) {
      await this.#accept(results);
      if (!failure) continue;
      if (!this.#job.shared) throw failure.error;
      return await this.#why(failure.error);
    }
  }

  /** Warns once the next trial has passed. If that throws, the fault was the trial's own. */
  note(text: string): void {
    this.#notes.push(text);
  }

  async *#slicesFromWorkers(workers: number): AsyncGenerator<Slice<Awaited<Output>>> {
    const { module, run: { name }, shared } = this.#job;
    try {
      const parcel = shared && await this.#packed();
      yield* onWorkers({ module, name, parcel }, Math.min(workers, this.#left), this.#batches());
    } catch (error) {
      yield { results: [], failure: { error } };
    }
  }

  *#batches(): Generator<Batch<Awaited<Output>>> {
    const size = Math.min(Math.ceil(this.#left / BATCHES), LARGEST_BATCH), cache = this.#cache;
    const batchOf = (inputs: Input[]): Batch<Awaited<Output>> => ({
      inputs,
      onResults: (results, from) => cache?.put(inputs.slice(from, from + results.length), results),
    });
    let inputs: Input[] = [];
    for (const input of this.#missingInputs()) {
      if (inputs.push(input) < size) continue;
      yield batchOf(inputs);
      inputs = [];
    }
    if (inputs.length > 0) yield batchOf(inputs);
  }

  async #sliceOfCopy(cache: Cache<Input, Awaited<Output>>): Promise<void> {
    try {
      this.#copy ??= copyOf(await this.#packed(), await loadLibrary());
    } catch (error) {
      return await this.#giveUpCache(error);
    }
    const inputs: Input[] = [], copy = this.#copy;
    const { results, failure } = await runSlice(
      (input: Input) => {
        inputs.push(input);
        return this.#job.run(input, copy.value as Shared);
      },
      this.#missingInputs(),
      copy,
    );
    cache.put(inputs.slice(0, results.length), results);
    await this.#accept(results);
    if (failure) await this.#giveUpCache(failure.error);
  }

  /** The original may change things as it goes, so from here on nothing stored is read either. */
  async #giveUpCache(error: unknown): Promise<void> {
    this.closeCache();
    this.#left = this.#job.count - this.#done;
    const why = await this.#why(error);
    this.note(`the sweep is computed anew and not cached, since a change could go unseen: ${why}`);
  }

  /** Takes computed results, and the cached ones before, between and after them. */
  async #accept(results: Awaited<Output>[]): Promise<void> {
    this.#takeCached();
    for (const result of results) {
      this.#take(result, this.#done++);
      this.#left--;
      this.#takeCached();
    }
    if (results.length > 0) {
      this.#notes.splice(0).forEach((note) => console.warn(`quadlab: ${note}`));
    }
    this.#cache?.checkWrites();
    await this.#bar.update(this.#done);
  }

  #takeCached(): void {
    while (this.#cache && this.#done < this.#job.count) {
      const result = this.#cache.get(this.#job.inputAt(this.#done));
      if (result === undefined) return;
      this.#take(result, this.#done++);
    }
  }

  *#missingInputs(): Generator<Input> {
    for (let index = this.#done; index < this.#job.count; index++) {
      const input = this.#job.inputAt(index);
      if (this.#cache?.get(input) === undefined) yield input;
    }
  }

  #packed(): Promise<Parcel> {
    return this.#parcel ??= packForWorkers(this.#job.shared);
  }

  async #why(error: unknown): Promise<string> {
    const why = whyNotCopied(error, await this.#parcel?.catch(() => undefined));
    // To a user, "it" is the trial, and not what the job wraps the trial in.
    return why.replace('holds "trial", and that ', "");
  }
}

async function packForWorkers(value: unknown): Promise<Parcel> {
  // Asked first, so that a browser is told what it lacks.
  nodeModule("inspector");
  return await sourceOf(value, { library: await loadLibrary() });
}

function defaultWorkers(): number {
  return hasNodeModules() ? Math.min(nodeModule("os").availableParallelism(), 8) : 0;
}
