// node bench/costs.js [start-up] [growth] [--interpret]
// What parambind costs beside its calls: start-up, a browser bundle, and growth with the input.
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { start } from "./child.js";
import { shapes } from "./costs/shapes.js";
import { table } from "./report.js";

const ask = (module, args, options) => start(new URL(module, import.meta.url), args, options).next();

async function startUp() {
  const best = {};
  for (let round = 0; round < 9; round++) {
    const { importing: zod } = await ask("costs/start-up.js", ["zod"]);
    for (const [name, time] of Object.entries({ zod, ...(await ask("costs/start-up.js", ["parambind"])) })) {
      best[name] = Math.min(best[name] ?? Infinity, time);
    }
  }
  const ms = (time) => `${time.toFixed(time < 10 ? 2 : 0)} ms`;
  return [
    ['`import "parambind"`', `${ms(best.importing)} (Zod: ${ms(best.zod)})`],
    ["define, compile and run the sign-up schema, first in the process", ms(best.first)],
    ["the same for each later schema", ms(best.later)],
  ];
}

async function bundle() {
  const { outputFiles, metafile } = await build({
    stdin: {
      contents: `import { validate } from "parambind";
        import { signupSchema } from "./throughput/schemas.js";
        const signup = signupSchema();
        export const check = (form) => validate(new FormData(form), signup);`,
      resolveDir: fileURLToPath(new URL(".", import.meta.url)),
    },
    // With splitting, file-type is a chunk that loads only when `verifyContent` first runs.
    splitting: true,
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    tsconfigRaw: "{}",
    outdir: "bundle",
    write: false,
    metafile: true,
  });
  const imports = Object.values(metafile.outputs).flatMap((output) => output.imports);
  const later = imports.filter(({ kind }) => kind === "dynamic-import").map(({ path }) => basename(path));
  const loaded = outputFiles.filter(({ path }) => !later.includes(basename(path)));
  const kilobytes = (size) =>
    `${(loaded.reduce((sum, { contents }) => sum + size(contents).length, 0) / 1000).toFixed(1)} kB`;
  return [
    [
      "browser bundle of the sign-up schema",
      `${kilobytes((bytes) => gzipSync(bytes, { level: 9 }))} gzipped, ${kilobytes((bytes) => bytes)} minified`,
    ],
  ];
}

async function growth(compile) {
  const rows = [];
  for (const [name, [smallest]] of Object.entries(shapes)) {
    const sizes = [];
    for (let round = 0; round < 5; round++) {
      for (const [at, factor] of [1, 10, 100].entries()) {
        const size = await ask("costs/growth.js", [name, factor, compile], { execArgv: ["--max-old-space-size=128"] });
        if (size.milliseconds < (sizes[at]?.milliseconds ?? Infinity)) sizes[at] = size;
      }
    }
    const series = (read) => sizes.map((size) => Number(read(size).toPrecision(2)).toLocaleString("en")).join(" / ");
    rows.push([
      name,
      smallest.toLocaleString("en"),
      series((size) => size.milliseconds * 1000),
      series((size) => size.bytes / 1000),
    ]);
  }
  return table(["input", "n", "µs at n / 10n / 100n", "kB allocated"], rows);
}

const { values, positionals } = parseArgs({ allowPositionals: true, options: { interpret: { type: "boolean" } } });
const isChosen = (name) => positionals.length === 0 || positionals.includes(name);
if (isChosen("start-up")) console.log(`${table(["", "cost"], [...(await startUp()), ...(await bundle())])}\n`);
if (isChosen("growth")) console.log(await growth(!values.interpret));
