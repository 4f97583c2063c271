// node bench/types.js [type…] [--node path/to/another/node]
// Each built-in type beside the peers' nearest like, in an object of ten such fields.
import { parseArgs } from "node:util";
import { start } from "./child.js";
import { formatRatio, nameOfNode, table } from "./report.js";
import { types } from "./types/types.js";

const PEERS = ["zod", "sury", "valibot"];
const WARM_UP_MS = 250;
const ROUNDS = 7;

/** Nanoseconds of CPU time a call, for each library that has the type: the best of rounds in which they take turns. */
async function measure(type, execPath) {
  const libraries = ["parambind", ...PEERS].filter((library) => types[type][library]);
  const workers = libraries.map((library) =>
    start(new URL("types/worker.js", import.meta.url), [library, type], { execPath }),
  );
  try {
    await Promise.all(workers.map((worker) => worker.next()));
    for (const worker of workers) await worker.ask(WARM_UP_MS);
    const best = {};
    for (let round = 0; round < ROUNDS; round++) {
      for (const [at, library] of libraries.entries()) {
        best[library] = Math.min(best[library] ?? Infinity, (await workers[at].ask(25)).nanoseconds);
      }
    }
    return best;
  } finally {
    for (const worker of workers) worker.stop();
  }
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { node: { type: "string", multiple: true } },
});
const nodes = [process.execPath, ...(values.node ?? [])];
const speedOf = ({ parambind, ...peers }) => formatRatio(Math.min(...Object.values(peers)) / parambind);

const rows = [];
for (const type of positionals.length > 0 ? positionals : Object.keys(types)) {
  const all = [];
  for (const node of nodes) all.push(await measure(type, node));
  const times = ["parambind", ...PEERS].map((library) => all[0][library]?.toFixed(0) ?? "");
  rows.push([`\`${type}\``, ...times, ...all.map(speedOf)]);
}
console.log(
  table(["type", "parambind", ...PEERS, ...nodes.map((node) => `over the fastest, ${nameOfNode(node)}`)], rows),
);
