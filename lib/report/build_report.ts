import { Buffer } from "node:buffer";
import { basename, dirname, join, resolve } from "node:path";
import { messageOf } from "../base/message_of.ts";
import { withRuntime } from "./html/editing.ts";
import { indexEntry } from "./html/index_entry.ts";
import { renderReport } from "./html/render_report.ts";
import { executeNotebook, type ExecuteOptions } from "./kernel/execute_notebook.ts";
import { type Cell, formatNotebook, type Notebook, readNotebook, reportName } from "./notebook.ts";
import { withParameters, withTitle } from "./parameters.ts";
import { isSameFile } from "./same_file.ts";
import { writeFiles } from "./write_files.ts";

const MAX_REPORT_BYTES = 5e6;

/** How to build one report. */
export interface ReportOptions extends ExecuteOptions {
  /**
   * Where it goes: into a `folder` of reports, as a page and an executed notebook that link to the
   * index, or into one HTML `file` that stands alone.
   */
  output: { folder: string } | { file: string };
  /** New values for the cell tagged `parameters`. */
  parameters?: Record<string, unknown>;
  /** Plain text to take the place of the notebook's title. */
  title?: string;
  /** By tag, code to run in place of a cell's own, to the same effect. The page shows the cell's. */
  standIns?: Record<string, string>;
  /** Whether all code starts folded. */
  foldCode?: boolean;
  /** Whether the cells tagged `solution` are left out, of the run and of all that is written. */
  withoutSolutions?: boolean;
  /** The script that runs reports in a browser, for a page that is to hold its own. */
  runtime?: Promise<string>;
}

/**
 * Runs the notebook at `path`, writes its report and returns the executed notebook. Nothing is
 * written unless all succeeds. The error for a failed cell names the notebook and the cell, and the
 * last error in its chain of causes is what the cell threw.
 */
export async function buildReport(path: string, options: ReportOptions): Promise<Notebook> {
  const { output, parameters = {}, title, standIns = {}, foldCode, signal } = options;
  const name = reportName(path);
  const folder = dirname(resolve(path));
  const reportFolder = "folder" in output ? resolve(output.folder) : undefined;
  const page = "file" in output ? resolve(output.file) : join(reportFolder!, `${name}.html`);
  const copy = reportFolder && join(reportFolder, `${name}.ipynb`);
  const whole = withTitle(withParameters(await readNotebook(path), parameters), title);
  const source = options.withoutSolutions ? withoutTagged(whole, "solution") : whole;
  const render = (notebook: Notebook) =>
    renderReport(notebook, { name, folder, reportFolder, foldCode });
  try {
    if (isSameFile(path, copy ?? page)) {
      throw new Error("the output would overwrite the notebook itself");
    }
    if (copy && name.toLowerCase() === "index") throw new Error("the index has that name");
    // Bad TeX in the prose should not cost a whole run to find.
    render({ ...source, cells: source.cells.map(onlyProse) });
    const executed = await executeWith(standIns, source, folder, options);
    let html = render(executed);
    checkSize(html);
    if (options.runtime) html = withRuntime(html, await options.runtime);
    // A claim that the index cannot show fails its own report, not the index.
    if (copy) indexEntry(name, executed);
    signal?.throwIfAborted();
    await writeFiles({ [page]: html, ...copy && { [copy]: formatNotebook(executed) } });
    return executed;
  } catch (cause) {
    signal?.throwIfAborted();
    throw new Error(`Cannot build ${basename(path)}: ${messageOf(cause)}`, { cause });
  }
}

async function executeWith(
  standIns: Record<string, string>,
  notebook: Notebook,
  folder: string,
  options: ExecuteOptions,
): Promise<Notebook> {
  const toRun = notebook.cells.map((cell) => {
    const tag = cell.metadata.tags?.find((tag) => Object.hasOwn(standIns, tag));
    return tag === undefined ? cell : { ...cell, source: standIns[tag] };
  });
  const executed = await executeNotebook({ ...notebook, cells: toRun }, folder, options);
  const cells = executed.cells.map((cell, i) => ({ ...cell, source: notebook.cells[i].source }));
  return { ...executed, cells };
}

function onlyProse(cell: Cell): Cell {
  return cell.cell_type === "markdown" ? cell : { ...cell, source: "", outputs: [] };
}

function withoutTagged(notebook: Notebook, tag: string): Notebook {
  return {
    ...notebook,
    cells: notebook.cells.filter((cell) => !cell.metadata.tags?.includes(tag)),
  };
}

function checkSize(html: string): void {
  const bytes = Buffer.byteLength(html);
  if (bytes < MAX_REPORT_BYTES) return;
  throw new RangeError(
    `the page would take ${(bytes / 1e6).toFixed(2)} MB, and must stay under ` +
      `${MAX_REPORT_BYTES / 1e6} MB`,
  );
}
