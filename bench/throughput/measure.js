import { start } from "../child.js";

// V8 takes longer to optimise the code of fifty schemas than that of one.
const warmUpMs = (workload) => (workload.startsWith("fifty") ? 4000 : 500);
const ROUND_MS = 60;
const ROUNDS = 9;

/** Nanoseconds a call for each contender that has the workload: the best of rounds in which they take turns. */
export async function measure(workload, names, execPath) {
  const workers = new Map();
  try {
    for (const name of names) {
      const worker = start(new URL("worker.js", import.meta.url), [name, workload], { execPath });
      workers.set(name, worker);
      if (!(await worker.next()).skipped) await worker.ask(warmUpMs(workload));
      else if (workers.delete(name)) worker.stop();
    }
    const best = {};
    for (let round = 0; round < ROUNDS; round++) {
      for (const [name, worker] of workers)
        best[name] = Math.min(best[name] ?? Infinity, (await worker.ask(ROUND_MS)).nanoseconds);
    }
    return best;
  } finally {
    for (const worker of workers.values()) worker.stop();
  }
}
