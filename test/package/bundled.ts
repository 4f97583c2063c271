import { gzipSync } from "node:zlib";
import { build } from "esbuild";

/** A module that is bundled and minified for a browser, from the built package. A bundler's warning is an error. */
export async function bundled(contents, options = {}) {
  const { outputFiles, warnings } = await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    // The project's own configuration would lead to the source.
    tsconfigRaw: "{}",
    ...options,
  });
  if (warnings.length > 0) throw new Error(warnings.map(({ text }) => text).join("\n"));
  return outputFiles[0].text;
}

/** The gzipped bytes of such a bundle. */
export async function bundledSize(contents) {
  return gzipSync(await bundled(contents)).length;
}

/** The exports of such a bundle. */
export async function bundledExports(contents, options = {}) {
  return new Function(`${await bundled(contents, { ...options, format: "iife", globalName: "made" })}; return made;`)();
}
