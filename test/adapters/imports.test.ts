import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { root } from "../support/programs.ts";

/** The packages that a built file loads, itself or through the chunks that it shares with other entry points. */
function packagesOf(entry: string): string[] {
  const files = new Set([join(root, "dist", entry)]);
  const packages = new Set<string>();
  for (const file of files) {
    const source = readFileSync(file, "utf8");
    for (const [, name] of source.matchAll(/(?:^(?:import|export) (?:.* from )?|\b(?:import|require)\()"([^"]+)"/gm)) {
      if (name.startsWith(".")) files.add(join(dirname(file), name));
      else packages.add(name.split("/")[0]);
    }
  }
  return [...packages];
}

/** Dependencies that need nothing of Node's. */
const PORTABLE = ["content-type", "cookie", "jexl", "validator"];
const unportableIn = (entry: string) => packagesOf(entry).filter((name) => !PORTABLE.includes(name));

it.each(["js", "cjs"])("builds fetch, forms and openapi to load nothing of Node's, as .%s", (extension) => {
  for (const entry of ["fetch", "forms", "openapi"]) expect(unportableIn(`${entry}.${extension}`), entry).toEqual([]);
  expect(unportableIn(`http.${extension}`)).toEqual(expect.arrayContaining(["node:zlib"]));
});
