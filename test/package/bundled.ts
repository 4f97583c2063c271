import { gzipSync } from "node:zlib";
import { build } from "esbuild";

/** The gzipped bytes of a module that is bundled and minified for a browser, from the built package. */
export async function bundledSize(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    // The project's own configuration would lead to the source.
    tsconfigRaw: "{}",
  });
  return gzipSync(outputFiles[0].contents).length;
}
