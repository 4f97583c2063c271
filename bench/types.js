// node bench/types.js [type…]: each built-in type beside the peers' nearest like, in an object of ten such fields.
import { start } from "./child.js";
import { types } from "./types/types.js";

const PEERS = ["zod", "sury", "valibot"];
const ROUNDS = 7;

/** Nanoseconds of CPU time a call, for each library that has the type: the best of rounds in which they take turns. */
async function measure(type) {
  const libraries = ["parambind", ...PEERS].filter((library) => types[type][library]);
  const workers = libraries.map((library) => start(new URL("types/worker.js", import.meta.url), [library, type]));
  try {
    await Promise.all(workers.map((worker) => worker.next()));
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

console.log(`| type | parambind, ns | ${PEERS.join(" | ")} | speed over the fastest |`);
console.log("| --- ".repeat(PEERS.length + 3) + "|");
for (const type of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(types)) {
  const { parambind, ...peers } = await measure(type);
  const times = [parambind, ...PEERS.map((peer) => peers[peer])].map((time) => time?.toFixed(0) ?? "");
  console.log(`| ${type} | ${times.join(" | ")} | ${(Math.min(...Object.values(peers)) / parambind).toFixed(2)}× |`);
}
