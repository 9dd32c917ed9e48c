// Stands in for esbuild. A live figure needs no bundle of its own where the page has the runtime.
import { ownExtension } from "../../../base/own_extension.ts";

/** The address of a module of the library, such as "display/mod". */
export function moduleUrl(name: string): string {
  return new URL(`../../../${name}${ownExtension}`, import.meta.url).href;
}

/** The runtime has only the entry points by address. */
export function homeOf(_name: string, url: string): Promise<string> {
  return Promise.resolve(url);
}

/** Text for a script element that runs some code on fresh modules, as a bundle would. */
export function browserBundle(contents: string): Promise<string> {
  const text = JSON.stringify(contents).replaceAll("<", "\\x3C");
  return Promise.resolve(`quadlabRuntime.load().runModule(${text});`);
}
