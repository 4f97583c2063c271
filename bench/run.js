// node bench/run.js [workload…] [--only name,name] [--node path/to/another/node] [--chart file.svg]
import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { expressWorkloads, measureExpress } from "./express/measure.js";
import { chart, contendersInTable, nameOfNode, ratioTable, timeTable, versions } from "./report.js";
import { contenders } from "./throughput/contenders.js";
import { measure } from "./throughput/measure.js";
import { workloads } from "./throughput/workloads.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string" }, node: { type: "string", multiple: true }, chart: { type: "string" } },
});
const chosen = positionals.length > 0 ? positionals : Object.keys({ ...workloads, ...expressWorkloads });

async function measureAll(node, namesFor) {
  const results = {};
  for (const workload of chosen) {
    console.error(`Measuring ${workload} on ${nameOfNode(node)}`);
    results[workload] = await (workload in expressWorkloads
      ? measureExpress(workload, node)
      : measure(workload, namesFor(workload), node));
  }
  return results;
}

const results = await measureAll(process.execPath, () => values.only?.split(",") ?? Object.keys(contenders));
const byNode = { [nameOfNode(process.execPath)]: results };
for (const node of values.node ?? [])
  byNode[nameOfNode(node)] = await measureAll(node, (workload) => contendersInTable(workload, results[workload]));

console.log([versions(), ratioTable(byNode), timeTable(results)].join("\n\n"));
if (values.chart) writeFileSync(values.chart, chart(results));
