// One shape at one size, in a process of its own: the time of a call, and the bytes that it allocates.
import assert from "node:assert/strict";
import { GCProfiler } from "node:v8";
import { validate } from "parambind";
import { shapes } from "./shapes.js";

const [name, factor, compile] = process.argv.slice(2);
const [smallest, make] = shapes[name];
const [input, schema, code] = make(smallest * Number(factor));
// The largest order has 15,002 keys.
const options = { compile: compile === "true", limits: { keys: 20_000 } };
const call = () => validate(input, schema, options);
assert.equal(call().errors?.[0].code, code);

/** Gives the CPU time of a call, which other work on the machine disturbs less than it does the clock. */
function round(milliseconds) {
  const [began, before] = [performance.now(), process.cpuUsage()];
  let calls = 0;
  do {
    call();
    calls++;
  } while (performance.now() - began < milliseconds);
  const { user, system } = process.cpuUsage(before);
  return { calls, each: (user + system) / 1000 / calls };
}

round(150);
const milliseconds = Math.min(...Array.from({ length: 5 }, () => round(30).each));

const profiler = new GCProfiler();
profiler.start();
const before = process.memoryUsage().heapUsed;
const { calls } = round(30);
const grown = process.memoryUsage().heapUsed - before;
const used = ({ heapStatistics }) => heapStatistics.usedHeapSize;
const collected = profiler
  .stop()
  .statistics.reduce((sum, { beforeGC, afterGC }) => sum + used(beforeGC) - used(afterGC), 0);
process.send({ milliseconds, bytes: (grown + collected) / calls }, () => process.exit());
