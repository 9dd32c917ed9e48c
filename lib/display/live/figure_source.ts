// Writes a live figure as a module for the page.
import { messageOf } from "../../base/message_of.ts";
import { sourceOf } from "../../experiments/sending/source_of.ts";
import { homeOf, moduleUrl } from "../browser_bundle.ts";
import type { LiveFigure } from "./types.ts";

const ACTION = "make a live figure";
const LIBRARIES = ["mod", "display/mod"];
const REMEDY =
  "a page takes functions and plain data, so build the rest in draw, and keep what changes in the state";

/** The source of a module that starts a figure. Throws if the page would lack a name that it uses. */
export async function figureSource<State>(id: string, figure: LiveFigure<State>): Promise<string> {
  const { uses = {}, ...sent } = figure, urls = LIBRARIES.map(moduleUrl);
  const modules: object[] = await Promise.all(urls.map((url) => import(url)));
  const library = Object.assign({}, ...modules);
  const { source, exports, withheld } = await sourceOf(sent, { library, isPage: true, uses })
    .catch((cause) => {
      throw new TypeError(`Cannot ${ACTION}: ${messageOf(cause)}; ${REMEDY}`, { cause });
    });
  if (withheld.size > 0) {
    const lacks = [...withheld].map(([name, why]) => `${name}, which ${why}`).join(", and ");
    throw new ReferenceError(`Cannot ${ACTION}: it uses ${lacks}; ${REMEDY}`);
  }
  // Exports are imported by name, so that the page gets only those that it needs.
  const imports = await Promise.all(exports.map(async (name) => {
    const entryPoint = urls[modules.findLastIndex((module) => name in module)];
    return `import { ${name} } from "${await homeOf(name, entryPoint)}";`;
  }));
  return `import { start as quadlabStart } from "${moduleUrl("display/live/page")}";
${imports.join("\n")}
quadlabStart(${JSON.stringify(id)}, (${source})({ ${exports} }));`;
}
