import type { ReportRun } from "../../base/jupyter.ts";
import { ownExtension } from "../../base/own_extension.ts";
import { STACK_SCRIPT } from "./cell_lines.ts";

/** The broadcast that ends a cell's outputs. */
export const MARKER = "quadlab_marker";
/** The broadcast for an error that no cell was waiting for. */
export const STRAY_ERROR = "quadlab_stray_error";
/** The broadcast that stands for a large one, whose content waits in a file. */
export const PARCEL = "quadlab_parcel";
/** The broadcast of a kernel that lacks the internals which {@link parcelScript} wraps. */
export const NO_INTERNALS = "quadlab_no_internals";

const PARCEL_CHARACTERS = 4096;
const LINGER_MILLISECONDS = 2000;

/**
 * Makes a kernel end, with its process group, once this process is gone, as nothing can clean up
 * after its own SIGKILL. The watch runs on a worker, which a busy cell cannot hold up.
 */
function orphanScript(scratch: string): string {
  const watch = `import { hasEnded } from "${new URL(
    `./has_ended${ownExtension}`,
    import.meta.url,
  )}";
  setInterval(() => {
    if (!hasEnded(${Deno.pid})) return;
    try {
      Deno.removeSync(${JSON.stringify(scratch)}, { recursive: true });
    } finally {
      Deno.kill(Deno.build.os === "windows" ? Deno.pid : -Deno.pid, "SIGKILL");
    }
  }, 250);`;
  return `new Worker("data:text/javascript,${encodeURIComponent(watch)}", { type: "module" });`;
}

/**
 * Sends large outputs through files in `folder`. When one overfills the socket's buffer, the kernel
 * writes its next status into the middle of it. Deno's `display`, a cell's last value and the
 * console each have their own way out, so each is turned into this one. The last two can be reached
 * only through Deno's internals. Without those they keep their own ways, which serve small outputs.
 */
function parcelScript(folder: string): string {
  return `{
    const { jupyter } = Deno, { broadcast } = jupyter;
    const send = jupyter.broadcast = async (type, content, extras) => {
      const text = JSON.stringify(content) ?? "";
      if (text.length < ${PARCEL_CHARACTERS} || extras?.buffers) {
        return await broadcast(type, content, extras);
      }
      const path = Deno.makeTempFileSync({ dir: ${JSON.stringify(folder)} });
      Deno.writeTextFileSync(path, text);
      await broadcast("${PARCEL}", { type, path });
    };

    jupyter.display = async (value, { raw, update, display_id } = {}) => {
      const isBundle = raw && typeof value === "object" && value && !Array.isArray(value);
      const data = isBundle ? value : await jupyter.format(value);
      const type = update ? "update_display_data" : "display_data";
      await jupyter.broadcast(type, { data, metadata: {}, transient: { display_id } });
    };

    try {
      const { jupyter: results, Console, core } = Deno[Deno.internal];
      const { broadcastResult } = results;
      if (![broadcastResult, Console, core.print].every((one) => typeof one === "function")) {
        throw new TypeError("an internal function is missing");
      }

      results.broadcastResult = async (execution_count, value) => {
        if (value === undefined) return;
        // Deno's own way reports a value that cannot be shown.
        const data = await jupyter.format(value).catch(() => undefined);
        if (!data) return await broadcastResult(execution_count, value);
        await send("execute_result", { execution_count, data, metadata: {}, transient: {} });
      };

      Object.assign(console, new Console((text, level) => {
        const isError = level > 1;
        if (text.length < ${PARCEL_CHARACTERS}) core.print(text, isError);
        else send("stream", { name: isError ? "stderr" : "stdout", text });
      }));
    } catch {
      await broadcast("${NO_INTERNALS}", {});
    }
  }`;
}

/** Runs before the first cell. It also reports unhandled errors, about which the kernel keeps quiet. */
export function preludeScript(folder: string, scratch: string): string {
  return `{
    Deno.chdir(${JSON.stringify(folder)});
    ${STACK_SCRIPT}
    ${parcelScript(scratch)}
    const report = (what, event, error) => {
      event.preventDefault();
      const text = error instanceof Error ? error.name + ": " + error.message : Deno.inspect(error);
      Deno.jupyter.broadcast("${STRAY_ERROR}", { text: what + ": " + text });
    };
    addEventListener("unhandledrejection", (e) => report("unhandled rejection", e, e.reason));
    addEventListener("error", (e) => report("uncaught error", e, e.error ?? e.message));
    ${orphanScript(scratch)}
  }`;
}

/** Tells the library, in the kernel, that it runs for a report. */
export function reportScript(run: ReportRun): string {
  return `void (Deno.jupyter.quadlabReport = ${JSON.stringify(run)});`;
}

/**
 * Runs after each cell. The kernel can report idle before a cell's outputs have gone out, and then
 * labels them as the next cell's. They keep their order, though, so all before this marker is the
 * cell's own. The pause lets a rejection surface first.
 */
export const MARKER_SCRIPT = `
  await new Promise((resolve) => setTimeout(resolve));
  await Deno.jupyter.broadcast("${MARKER}", {});`;

/** Runs after the last cell, so that work which it started and did not await has time to fail. */
export const LINGER_SCRIPT = `{
  const end = performance.now() + ${LINGER_MILLISECONDS};
  const hasTimers = () => globalThis.process.getActiveResourcesInfo?.().includes("Timeout");
  do {
    await new Promise((resolve) => setTimeout(resolve, 50));
    await new Promise((resolve) => setImmediate(resolve));
  } while (hasTimers() && performance.now() < end);
}`;
