// node bench/run.js [workload…] [--only name,name] [--chart file.svg]
import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { expressWorkloads, measureExpress } from "./express/measure.js";
import { chart, ratioTable, timeTable, versions } from "./report.js";
import { contenders } from "./throughput/contenders.js";
import { measure } from "./throughput/measure.js";
import { workloads } from "./throughput/workloads.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string" }, chart: { type: "string" } },
});
const names = values.only?.split(",") ?? Object.keys(contenders);

const results = {};
for (const workload of positionals.length > 0 ? positionals : Object.keys({ ...workloads, ...expressWorkloads })) {
  console.error(`Measuring ${workload}`);
  results[workload] = workload in expressWorkloads ? await measureExpress(workload) : await measure(workload, names);
}

console.log([ratioTable(results), timeTable(results), versions()].join("\n\n"));
if (values.chart) writeFileSync(values.chart, chart(results));
