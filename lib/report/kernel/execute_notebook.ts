import type { ReportRun } from "../../base/jupyter.ts";
import { messageOf } from "../../base/message_of.ts";
import { type Cell, describeCell, type Notebook } from "../notebook.ts";
import type { ExecuteReply } from "./channel.ts";
import { Kernel } from "./kernel.ts";
import { startingFolder } from "./kernel_project.ts";
import { LINGER_SCRIPT, reportScript, STRAY_ERROR } from "./kernel_scripts.ts";
import { OutputCollector, type Progress } from "./output_collector.ts";
import { syntaxErrorIn } from "./syntax_error.ts";

/** The seconds that a cell may take unless the caller says otherwise. */
export const DEFAULT_TIMEOUT = 300;

/** How to run a notebook. */
export interface ExecuteOptions extends ReportRun {
  /** The seconds that one cell may take. */
  timeout?: number;
  /** Variables added to the kernel's environment. */
  env?: Record<string, string>;
  /** Stops the run and kills the kernel. */
  signal?: AbortSignal;
  /** Hears of each step of each progress bar. */
  onProgress?: (progress: Progress) => void;
}

/**
 * Runs a notebook on a fresh Deno kernel that works in `folder` (an absolute path), and returns a
 * copy with outputs. The first cell that fails ends the run with an error that names it.
 */
export async function executeNotebook(
  notebook: Notebook,
  folder: string,
  { timeout = DEFAULT_TIMEOUT, env, signal, onProgress, areCoresBusy }: ExecuteOptions = {},
): Promise<Notebook> {
  const language = notebook.metadata.kernelspec?.language?.toLowerCase() ?? "typescript";
  if (language !== "typescript" && language !== "javascript") {
    throw new TypeError(`it is written in ${language}, and the Deno kernel runs TypeScript`);
  }
  const importsQuadlab = notebook.cells.some((cell) => /["']quadlab["'/]/.test(cell.source));
  const collector = new OutputCollector(onProgress);
  const kernel = await Kernel.start({
    folder,
    cwd: (scratch) => importsQuadlab ? startingFolder(folder, scratch) : folder,
    env: { ...env, NO_COLOR: "1" },
    signal,
    onBroadcast(message) {
      if (message.type === STRAY_ERROR) throw new Error(String(message.content.text));
      collector.add(message);
    },
  });

  /** The calls in cells that led to a failure, innermost first. */
  let failedAt: string[] = [];

  /** Code without a name is our own, and runs silently. */
  async function run(code: string, name?: string): Promise<void> {
    const reply = await kernel.run(code, { silent: !name }, name);
    if (reply.status === "ok") return;
    failedAt = reply.traceback?.filter((frame) => /^ +at .*\bcell \d+, line/.test(frame)) ?? [];
    throw new Error(await explainFailure(reply, code));
  }

  const cells: Cell[] = notebook.cells.map((cell) =>
    cell.cell_type === "code" ? { ...cell, execution_count: null, outputs: [] } : cell
  );
  const runnable = cells.filter((cell) => cell.cell_type === "code" && cell.source.trim());
  try {
    await kernel.within(timeout + 5, run(reportScript({ areCoresBusy })));
    for (const [count, cell] of runnable.entries()) {
      try {
        await kernel.within(timeout, run(cell.source, `cell ${cells.indexOf(cell) + 1}`));
        if (cell === runnable.at(-1)) {
          await kernel.within(timeout + 5, run(LINGER_SCRIPT));
        }
      } catch (cause) {
        signal?.throwIfAborted();
        const where = describeCell(cell, cells.indexOf(cell));
        const lines = [`${where} failed: ${messageOf(cause)}`, ...new Set(failedAt)];
        throw new Error(lines.join("\n"), { cause });
      }
      cell.execution_count = count + 1;
      cell.outputs = collector.take();
    }
  } finally {
    await kernel.stop();
  }
  return { ...notebook, cells };
}

async function explainFailure(reply: ExecuteReply, code: string): Promise<string> {
  const { ename, evalue, traceback = [] } = reply;
  if (traceback.length === 0) {
    return await syntaxErrorIn(code) ?? "the kernel gave up on it, as it does on an endless await";
  }
  return `${ename}: ${evalue}`;
}
