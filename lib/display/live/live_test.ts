import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { mean } from "simple-statistics";
import { PrQuadtree, randomLines } from "../../mod.ts";
import { REPORTS_FOLDER, withBrowser } from "../../testing/browser.ts";
import { drawn, playWith } from "../../testing/live_figures.ts";
import { testInFolder } from "../../testing/notebooks.ts";
import { chart, drawing, Plot, seriesChart } from "../mod.ts";
import { figureSource } from "./figure_source.ts";
import { live } from "./live.ts";

const bounds = { minX: 0, minY: 0, maxX: 8, maxY: 4 };
const rounded = (value) => Math.round(value);

const dots = {
  caption: "Dots.",
  state: { points: [1, 1], threshold: 1, label: "</script><!--<script>" },
  uses: { bounds },
  controls: [{ label: "Threshold", name: "threshold", min: 1, max: 4 }],
  step: 1,
  press(state, x, y) {
    if (x > 7) throw new Error("Too far east");
    state.points.push(rounded(x), rounded(y));
  },
  draw({ points, threshold }) {
    const { nodeCount } = PrQuadtree.from(points, { threshold });
    return [
      drawing([{ bounds, padding: 0, layers: [{ points }] }], { caption: "Points." }),
      seriesChart({
        caption: "Nodes.",
        x: { label: "Threshold" },
        y: { label: "Nodes" },
        series: [{ mark: "dot", points: [[threshold, nodeCount]] }],
      }),
      `${points}: ${nodeCount} nodes`,
    ];
  },
};

Deno.test("a live figure imports each export from the module that defines it", async () => {
  const source = await figureSource("id", dots);
  assert.match(source, /import \{ PrQuadtree \} from ".*\/trees\/point\/pr_quadtree\.ts"/);
  assert.match(source, /import \{ drawing \} from ".*\/display\/drawing\.ts"/);
});

Deno.test("a live figure names what the page would lack", async () => {
  const tree = new PrQuadtree(), map = randomLines({ lines: 2, seed: 1 });
  await assert.rejects(
    live({ ...dots, press: () => map.size + Deno.pid }),
    /uses Deno, which is a global, and map, which is a map/,
  );
  await assert.rejects(
    live({ ...dots, state: { threshold: 1, tree } }),
    /holds "tree", and that is an instance of PrQuadtree/,
  );
  let presses = 0;
  await assert.rejects(live({ ...dots, press: () => presses++ }), /presses, which it changes/);
  await assert.rejects(live({ ...dots, state: {} }), /no "threshold"/);
  await assert.rejects(live({ state: {}, draw: () => 1 }), /must return a list/);
});

Deno.test("in the page, a name is what `uses` says, or else what it is here", async () => {
  const limit = 1, seen = [], sum = () => "ours";
  class Base {
    static unit = "m";
  }
  class Length extends Base {}
  const draw = () => {
    try {
      seen.push(Date.now());
    } catch {
      return [];
    }
    return [limit, seen.length, sum(), mean([1, 3]), Length.unit];
  };
  const source = await figureSource("id", { state: {}, draw, uses: { limit: 5, sum } });
  const start = new Function("quadlabStart", source.replace(/^import .*/gm, ""));
  let copy;
  start((_id, figure) => copy = figure);
  assert.deepEqual([copy.draw(), seen], [[5, 1, "ours", 2, "m"], []]);
});

testInFolder("a live figure follows the mouse, a finger and the keys", async (folder) => {
  const path = join(folder, "page.html"), url = pathToFileURL(path).href;
  Deno.writeTextFileSync(path, `<!doctype html>${(await live(dots)).bundle["text/html"]}`);
  await withBrowser(async (browser) => {
    const page = await browser.newPage({ hasTouch: true });
    await page.goto(url);
    const figure = page.locator(".ql-live"), pad = figure.locator(".ql-pad");
    const { width, height } = await pad.boundingBox();
    await pad.press("ArrowRight");
    await pad.press("Enter");
    await pad.click({ position: { x: width / 4, y: height / 4 } });
    assert.match(await drawn(figure), /1,1,5,2,2,3: 5 nodes$/);
    await pad.click({ position: { x: width - 2, y: 2 } });
    assert.match(await drawn(figure), /Too far east$/);
    await page.reload();
    await playWith(page, figure, "dots");

    const plain = await browser.newPage({ javaScriptEnabled: false });
    await plain.goto(url);
    assert.equal(await plain.getByRole("status").textContent(), "1,1: 1 nodes");
    assert.equal(await plain.locator("svg:visible").count(), 2);
    assert.equal(await plain.locator("button, input").count(), 0);
  });
}, !REPORTS_FOLDER);

Deno.test("a live figure may use Plot's marks", async () => {
  const figure = await live({
    state: { values: [1, 2, 3] },
    draw: (
      { values },
    ) => [chart({ x: { label: "x" }, y: { axis: null }, marks: [Plot.dotX(values)] })],
  });
  assert.match(figure.bundle["text/html"], /(<circle [^>]*>(<\/circle>)?){3}/);
});
