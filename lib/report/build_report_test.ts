import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  codeCell,
  markdownCell,
  notebookOf,
  testInFolder,
  writeNotebook,
} from "../testing/notebooks.ts";
import { buildReport } from "./build_report.ts";
import { executeNotebook } from "./kernel/execute_notebook.ts";
import { DATA_TYPE, outputsOfType, PROGRESS_TYPE, readNotebook } from "./notebook.ts";

const send = (type, data, id = undefined) =>
  `await Deno.jupyter.broadcast("${type}", { data: ${data}, metadata: {}, transient: ` +
  `${JSON.stringify({ display_id: id })} });`;
const plain = (output) => output.text ?? output.data["text/plain"];
const files = (folder) => [...Deno.readDirSync(folder)].map(({ name }) => name).sort();

testInFolder(
  "each cell gets its own outputs, in order, though it does not wait for them",
  async (folder) => {
    const cells = Array.from({ length: 40 }, (_, i) =>
      `console.log("a${i}"); console.log("é"); ` +
      `Deno.jupyter.display({ "text/plain": "b${i}" + " ".repeat(${
        i * 2000
      }) }, { raw: true }); ${i}`);
    const path = writeNotebook(folder, "order", ...cells, "", markdownCell("Text"));
    await buildReport(path, { output: { folder: join(folder, "out") } });
    const executed = await readNotebook(join(folder, "out", "order.ipynb"));
    for (const [i, cell] of executed.cells.slice(0, 40).entries()) {
      assert.equal(cell.execution_count, i + 1);
      assert.deepEqual(cell.outputs.map((o) => plain(o).trim()), [`a${i}\né`, `b${i}`, `${i}`]);
    }
    assert.deepEqual(files(join(folder, "out")), ["order.html", "order.ipynb"]);
  },
);

testInFolder("a page that stands alone takes parameters, updates and progress", async (folder) => {
  const name = '"; Deno.exit(); </script><b>$&\\.shp';
  const path = writeNotebook(
    folder,
    "alone",
    { ...codeCell('const file = "x";'), metadata: { tags: ["parameters"] } },
    send("display_data", `{ "${DATA_TYPE}": [file, Deno.cwd(), Deno.env.get("GIVEN")] }`),
    send("display_data", '{ "text/plain": "old" }', "one"),
    send("update_display_data", '{ "text/plain": "new" }', "one"),
    'console.log("gone"); await Deno.jupyter.broadcast("clear_output", { wait: true }); 7',
    'import { progressBar } from "quadlab/experiments";\n' +
      'const bar = progressBar("Steps", 2); await bar.update(2); await bar.close();',
  );
  const progress = [];
  const executed = await buildReport(path, {
    output: { file: join(folder, "page.html") },
    parameters: { file: name },
    env: { GIVEN: "yes" },
    onProgress: (step) => progress.push(step),
  });
  assert.deepEqual(outputsOfType(executed, DATA_TYPE), [[name, folder, "yes"]]);
  assert.deepEqual(executed.cells.slice(2).map((c) => c.outputs.map(plain)), [
    ["new"],
    [],
    ["7"],
    [],
  ]);
  assert.deepEqual(progress.at(-1), { label: "Steps", done: 2, total: 2 });
  assert.deepEqual(files(folder), ["alone.ipynb", "page.html"]);
  assert.doesNotMatch(Deno.readTextFileSync(join(folder, "page.html")), /<b>|index\.html/);
});

testInFolder("what is no Deno notebook, or would be overwritten, is refused", async (folder) => {
  const path = join(folder, "bad.ipynb");
  const output = { folder: join(folder, "out") };
  await assert.rejects(buildReport(path, { output }), /bad\.ipynb: there is no such file/);
  const python = { nbformat: 4, cells: [], metadata: { kernelspec: { language: "python" } } };
  const cases = [
    ['{"cells": [', /not JSON/],
    ["null", /not a Jupyter notebook/],
    ['{"nbformat": 4, "cells": [null]}', /not a Jupyter notebook/],
    [JSON.stringify(python), /written in python/],
  ];
  for (const [text, message] of cases) {
    Deno.writeTextFileSync(path, text);
    await assert.rejects(buildReport(path, { output }), message);
  }
  const good = writeNotebook(folder, "good", "1");
  await assert.rejects(buildReport(good, { output: { folder } }), /overwrite the notebook/);
  await assert.rejects(buildReport(good, { output: { file: good } }), /overwrite the notebook/);
  await assert.rejects(
    buildReport(writeNotebook(folder, "index", "1"), { output }),
    /the index has/,
  );
});

testInFolder("a large output arrives whole while the runner is busy", async (folder) => {
  const notebook = notebookOf(
    send("display_data", `{ "${PROGRESS_TYPE}": {} }`) +
      send("display_data", '{ "text/plain": "x".repeat(1.2e7) }') +
      "await new Promise((resolve) => setTimeout(resolve, 400));",
  );
  const onProgress = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
  const executed = await executeNotebook(notebook, folder, { onProgress, timeout: 30 });
  assert.deepEqual(outputsOfType(executed, "text/plain").map((text) => text.length), [1.2e7]);
});

testInFolder(
  "on busy cores a short job stays in place; all that is shown arrives",
  async (folder) => {
    Deno.writeTextFileSync(
      join(folder, "job.mjs"),
      `import { setTimeout } from "node:timers/promises";
     import { isMainThread } from "node:worker_threads";
     export const inPlace = () => setTimeout(100, isMainThread);
     export const job = { module: import.meta.url, run: inPlace, shared: {}, count: 10, inputAt: Number };`,
    );
    const notebook = notebookOf(
      `import { prose, show } from "quadlab/display";
     const { runJob } = await import("${import.meta.resolve("../experiments/run_job.ts")}");
     const { job } = await import("${pathToFileURL(join(folder, "job.mjs"))}");
     const inPlace = [];
     await runJob("test", job, {}, (result) => inPlace.push(result));`,
      "for (let i = 0; i < 200; i++) await show(prose`${i}`);",
      "inPlace.every(Boolean)",
    );
    for (const areCoresBusy of [false, true]) {
      const { cells } = await executeNotebook(notebook, folder, { areCoresBusy });
      assert.deepEqual(cells[1].outputs.map(plain).map(Number), [...Array(200).keys()]);
      assert.equal(plain(cells[2].outputs[0]), String(areCoresBusy));
    }
  },
);
