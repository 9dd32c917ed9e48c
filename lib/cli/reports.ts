import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { messageOf } from "../base/message_of.ts";
import { DEFAULT_TIMEOUT } from "../report/kernel/execute_notebook.ts";
import { reportName } from "../report/notebook.ts";
import { writeFiles } from "../report/write_files.ts";
import { type Command, UsageError } from "./command.ts";
import { interruptible } from "./interrupts.ts";
import { FOLDER_OPTIONS, mapsEnvironment, notebookFolder, shownPath, userPath } from "./paths.ts";
import { ProgressDisplay } from "./progress_display.ts";
import { selectNotebooks } from "./select_notebooks.ts";
import { settingsFor } from "./settings.ts";

// Notebooks start workers of their own, so more at once would only add memory.
const MAX_DEFAULT_JOBS = 4;

/** Runs notebooks and writes their reports. */
export const reports: Command = {
  operands: "[NAME...]",
  operandCount: [0, Infinity],
  summary: "Run notebooks and write their HTML reports, with an index",
  details: "A NAME is a notebook's number (3), the start of its name (03-near, nearest) or the\n" +
    "path of any .ipynb file. Without one, all notebooks run.",
  options: {
    out: { value: "DIR", help: "Write into this folder (default: reports)" },
    ...FOLDER_OPTIONS,
    set: {
      value: "NAME=VALUE",
      help: "Set a parameter to a JSON value or to plain text. Give it once for each",
      repeats: true,
    },
    "without-solutions": { help: "Leave out the cells tagged solution, source included" },
    standalone: {
      help: "Write each report as one file that can run its cells by itself, and no index",
    },
    timeout: {
      value: "SECONDS",
      help: `Fail a cell that takes longer (default: ${DEFAULT_TIMEOUT})`,
    },
    jobs: {
      value: "N",
      help: `Run this many notebooks at once (default: one a core, at most ${MAX_DEFAULT_JOBS})`,
    },
  },

  async run({ operands, values, lists, switches }) {
    const timeout = positiveNumber("--timeout", values.timeout) ?? DEFAULT_TIMEOUT;
    const jobs = positiveNumber("--jobs", values.jobs, { whole: true }) ??
      Math.min(availableParallelism(), MAX_DEFAULT_JOBS);
    const env = mapsEnvironment(values.maps);
    const paths = selectNotebooks(operands, notebookFolder(values.notebooks));
    const areCoresBusy = availableParallelism() < 2 * Math.min(jobs, paths.length);
    const settings = await settingsFor(paths, lists.set ?? []);
    const folder = values.out === undefined ? resolve("reports") : userPath(values.out);
    await Deno.mkdir(folder, { recursive: true }).catch((cause) => {
      throw new Error(`Cannot write reports into ${folder}: ${messageOf(cause)}`, { cause });
    });

    // Markdown and KaTeX take a while to load, and the help does not need them.
    const { buildReport } = await import("../report/build_report.ts");
    const { buildIndex } = await import("../report/build_index.ts");
    const { buildRuntime } = await import("../report/browser/building/build_runtime.ts");
    const { RUNTIME_FILE } = await import("../report/html/editing.ts");
    const isStandalone = switches.has("standalone");
    // It is built while the notebooks run. A failure surfaces where it is awaited.
    const runtime = buildRuntime();
    runtime.catch(() => {});
    const display = new ProgressDisplay();
    const failed: string[] = [];

    async function build(path: string, signal: AbortSignal): Promise<void> {
      const name = reportName(path);
      const start = performance.now();
      display.update(name);
      try {
        const onProgress = display.update.bind(display, name);
        const parameters = settings.get(path);
        const page = join(folder, `${name}.html`);
        await buildReport(path, {
          ...isStandalone ? { output: { file: page }, runtime } : { output: { folder } },
          withoutSolutions: switches.has("without-solutions"),
          parameters,
          timeout,
          env,
          areCoresBusy,
          signal,
          onProgress,
        });
        const size = `${((await Deno.stat(page)).size / 1e6).toFixed(2)} MB`;
        const time = `${((performance.now() - start) / 1000).toFixed(1)} s`;
        display.finish(name, () => console.log(`Wrote ${shownPath(page)} (${size}, ${time})`));
      } catch (error) {
        failed.push(name);
        display.finish(name, () => signal.aborted || console.error(messageOf(error)));
      }
    }

    await interruptible(async (signal) => {
      const waiting = [...paths];
      await Promise.all(
        paths.slice(0, jobs).map(async () => {
          while (waiting.length > 0 && !signal.aborted) await build(waiting.shift()!, signal);
        }),
      );
      if (!isStandalone && failed.length + waiting.length < paths.length) {
        console.log(`Wrote ${shownPath(await buildIndex(folder, console.error))}`);
        await writeFiles({ [join(folder, RUNTIME_FILE)]: await runtime });
      }
      signal.throwIfAborted();
    });
    if (failed.length > 0 && paths.length > 1) {
      console.error(`${failed.length} of ${paths.length} failed: ${failed.sort().join(", ")}`);
    }
    return failed.length > 0 ? 1 : 0;
  },
};

function positiveNumber(option: string, text?: string, { whole = false } = {}): number | undefined {
  if (text === undefined) return undefined;
  const value = Number(text);
  if (value > 0 && (whole ? Number.isInteger(value) : Number.isFinite(value))) return value;
  throw new UsageError(
    `Cannot use ${option} ${text}: it must be a ${whole ? "whole " : ""}number above 0`,
  );
}
