/** One output in several formats, by MIME type. */
export type MimeBundle = Record<string, unknown>;

/** What a kernel is told when it runs for a report. */
export interface ReportRun {
  /** True if the notebooks that run beside it leave no core free. */
  areCoresBusy?: boolean;
}

interface Kernel {
  broadcast(type: string, content: Record<string, unknown>): Promise<void>;
  quadlabReport?: ReportRun;
}

/** Deno's Jupyter kernel, if this code runs in it. */
export function jupyterKernel(): Kernel | undefined {
  try {
    const { Deno } = globalThis as { Deno?: { jupyter?: Kernel & { $display?: symbol } } };
    return Deno?.jupyter?.broadcast ? Deno.jupyter : undefined;
  } catch {
    // Outside a kernel, merely reading Deno.jupyter can throw.
    return undefined;
  }
}

/**
 * The kernel can report a cell done before its last output is sent. A short wait prevents that. A
 * report's runner waits for the outputs itself.
 */
export async function letOutputArrive(): Promise<void> {
  if (!jupyterKernel()?.quadlabReport) await new Promise((resolve) => setTimeout(resolve, 20));
}
