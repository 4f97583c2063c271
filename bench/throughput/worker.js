// One contender on one workload, in a process of its own. It checks its output, then times a round on request.
import assert from "node:assert/strict";
import { contenders } from "./contenders.js";
import { workloads } from "./workloads.js";

/** Other work on the machine disturbs CPU time less than it does the clock. */
function cpuMilliseconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

const [contender, workload] = process.argv.slice(2);
const run = (await contenders[contender]())[workload];

if (run === undefined) {
  process.send({ skipped: true });
} else {
  const cases = workloads[workload]();
  const inputs = cases.map(([input]) => input);
  for (const [input, expected] of cases) assert.deepEqual(JSON.parse(JSON.stringify(await run(input))), expected);

  // Each output is kept, so that the engine cannot leave out building it.
  const outputs = inputs.map(() => null);
  const passSync = () => {
    for (let i = 0; i < inputs.length; i++) outputs[i] = run(inputs[i]);
  };
  const passAsync = async () => {
    for (let i = 0; i < inputs.length; i++) outputs[i] = await run(inputs[i]);
  };
  const isAsync = run(inputs[0]) instanceof Promise;

  let passes = 1;
  process.on("message", async (milliseconds) => {
    const start = cpuMilliseconds();
    let calls = 0;
    do {
      const before = cpuMilliseconds();
      for (let pass = 0; pass < passes; pass++) {
        if (isAsync) await passAsync();
        else passSync();
      }
      calls += passes * inputs.length;
      // Reading the CPU time is a system call, so it is done seldom.
      if (cpuMilliseconds() - before < 2) passes *= 2;
    } while (cpuMilliseconds() - start < milliseconds);
    process.send({ nanoseconds: ((cpuMilliseconds() - start) * 1e6) / calls });
  });
  process.send({ skipped: false });
}
