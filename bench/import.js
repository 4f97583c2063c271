// Imports a million rows of CSV with `validateEach`, and with Zod. Each run is a process of its own.
//   node bench/import.js [rows]
import { createWriteStream, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { start } from "./child.js";
import { check, megabytes } from "./servers/launch.js";

const count = Number(process.argv[2] ?? 1_000_000);
const ROUNDS = 3;
const CONTENDERS = [
  "parambind",
  "Zod, papaparse's header mode",
  "Zod, papaparse's stream of rows",
  "Zod, the example's reader",
  "the reader alone",
];

/** One row in a hundred has a mistake. */
function* lines() {
  yield "SKU,Name,Price,Stock,Released,Active\n";
  for (let n = 0; n < count; n++) {
    const name = n % 10 === 0 ? `"Green tea, blend ${n}"` : `Product number ${n}`;
    const price = n % 100 === 99 ? "free" : `${n % 500}.${10 + (n % 90)}`;
    yield `TEA-${n},${name},${price},${n % 7 === 0 ? "" : n % 1000},20${10 + (n % 15)}-0${1 + (n % 9)}-${10 + (n % 19)},${n % 3 > 0}\n`;
  }
}

const folder = mkdtempSync(join(tmpdir(), "parambind-bench-"));
try {
  const file = join(folder, "products.csv");
  await pipeline(lines(), createWriteStream(file));
  console.log(`${count} rows, ${megabytes(statSync(file).size)}; the least CPU time of ${ROUNDS} runs`);
  const best = new Map();
  for (let round = 0; round < ROUNDS; round++) {
    for (const name of CONTENDERS) {
      const run = await start(new URL("import/worker.js", import.meta.url), [name, file], {
        execArgv: ["--expose-gc"],
      }).next();
      if (!(best.get(name)?.seconds < run.seconds)) best.set(name, run);
    }
  }
  const ours = best.get("parambind");
  for (const [name, { seconds }] of best) {
    console.log(`${seconds.toFixed(2)} s  ${(seconds / ours.seconds).toFixed(2)}×  ${name}`);
  }
  const totals = CONTENDERS.slice(0, -1).map((name) => JSON.stringify(best.get(name).totals));
  check(new Set(totals).size === 1, `each gives ${[...new Set(totals)].join(" or ")}`);
  check(
    ours.growth < 2 * 2 ** 20,
    `the live heap grew by ${megabytes(ours.growth)} from a tenth of the rows to the last`,
  );
} finally {
  rmSync(folder, { recursive: true });
}
