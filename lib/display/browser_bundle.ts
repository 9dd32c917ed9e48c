import type { OnResolveArgs, OnResolveResult, Plugin } from "esbuild";
import { readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { ownExtension } from "../base/own_extension.ts";

/** A page has a DOM of its own. Node's modules stand in it as empty ones. */
const STAND_INS: Record<string, string> = { linkedom: "export const parseHTML = () => window;" };

/** The address of a module of the library, such as "display/mod". */
export function moduleUrl(name: string): string {
  return new URL(`../${name}${ownExtension}`, import.meta.url).href;
}

/**
 * The address of the module that an entry point takes an export from. To import it from there saves
 * the bundler from reading the whole library.
 */
export async function homeOf(name: string, url: string): Promise<string> {
  if (!url.endsWith(`/mod${ownExtension}`)) return url;
  const wanted = (await import(url))[name], source = readFileSync(new URL(url), "utf8");
  for (const [, path] of source.matchAll(/^(?:export|\}).* from "(\.[^"]+)"/gm)) {
    const inner = new URL(path, url).href;
    if ((await import(inner))[name] === wanted) return homeOf(name, inner);
  }
  return url;
}

/** Some code with all that it uses, as text for a script element. It imports by {@link moduleUrl}. */
export async function browserBundle(contents: string): Promise<string> {
  const plugin: Plugin = {
    name: "quadlab",
    setup(build) {
      build.onResolve({ filter: /./ }, resolve);
      build.onLoad({ filter: /./, namespace: "stand-in" }, ({ path }) => ({
        contents: STAND_INS[path] ?? "module.exports = {};",
      }));
    },
  };
  const { outputFiles } = await (await import("esbuild")).build({
    stdin: { contents },
    plugins: [plugin],
    bundle: true,
    minify: true,
    target: "es2022",
    write: false,
    logLevel: "silent",
  });
  // Inside a script element, this would start a comment that hides the closing tag.
  return outputFiles[0].text.replaceAll("<!--", "\\x3C!--");
}

/** Deno keeps packages in a cache of its own, where esbuild would not find them. */
function resolve({ path, importer, kind }: OnResolveArgs): OnResolveResult {
  // What loads on demand reads or writes files, which a page does not do.
  if (kind === "dynamic-import") return { external: true };
  if (isBuiltin(path) || path in STAND_INS) {
    return { path, namespace: "stand-in", sideEffects: false };
  }
  if (path.startsWith("file:")) return { path: fileURLToPath(path) };
  const isOurs = importer.startsWith(dirname(fileURLToPath(moduleUrl("mod"))));
  if (!isOurs) return { path: createRequire(importer).resolve(path), sideEffects: false };
  const found = path.startsWith(".")
    ? join(dirname(importer), path)
    : fileURLToPath(import.meta.resolve(path));
  return { path: found, sideEffects: false };
}
