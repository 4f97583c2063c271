// One contender on one workload, in a process of its own. It checks its output, then times a round on request.
import assert from "node:assert/strict";
import { contenders } from "./contenders.js";
import { workloads } from "./workloads.js";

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

  process.on("message", async (milliseconds) => {
    const start = performance.now();
    const usage = process.cpuUsage();
    let calls = 0;
    do {
      if (isAsync) await passAsync();
      else passSync();
      calls += inputs.length;
    } while (performance.now() - start < milliseconds);
    // CPU time, which other work on the machine disturbs less than the clock's.
    const { user, system } = process.cpuUsage(usage);
    process.send({ nanoseconds: ((user + system) * 1e3) / calls });
  });
  process.send({ skipped: false });
}
