// Turns timings into the tables and the chart of docs/performance.md.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { cpus } from "node:os";

const OURS = ["parambind", "interpreter", "fromClass", "p.from"];

/** [workload, contender, peer]: what is compared beside parambind and the fastest peer of each workload. */
const FURTHER = [
  ["order-wire", "parambind", "zod+qs"],
  ["order-wire", "p.from", "zod+qs"],
  ["signup", "parambind", "ajv"],
  ["signup", "parambind", "zod"],
  ["json", "parambind", "zod-compiled"],
  ...["order-wire", "signup", "json"].map((workload) => [workload, "interpreter", "zod"]),
  ...["signup", "order", "json"].map((workload) => [workload, "fromClass", "class-validator"]),
];

export const table = (head, rows) =>
  [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

/** Hand-written code is shown as a floor. It is no peer, since it checks far less. */
function peersOf(times) {
  return Object.entries(times)
    .filter(([name]) => !OURS.includes(name) && name !== "hand-written")
    .sort(([, a], [, b]) => a - b);
}

/** "Node 24.16.0", for the path of a Node. */
export const nameOfNode = (path) =>
  `Node ${execFileSync(path, ["-p", "process.versions.node"], { encoding: "utf8" }).trim()}`;

/** The contenders that the table of ratios needs, given the times on another Node. There the second peer may be first. */
export function contendersInTable(workload, times) {
  const further = FURTHER.flatMap(([name, ...pair]) => (name === workload ? pair : []));
  const fastest = peersOf(times).slice(0, 2);
  return [...new Set(["parambind", ...fastest.map(([name]) => name), ...further])].filter((name) => name in times);
}

export const formatRatio = (ratio) => (ratio > 0 ? `${ratio.toFixed(ratio < 10 ? 2 : 0)}×` : "");

/** Our speed over that of a peer, with a column for each Node. */
export function ratioTable(byNode) {
  const all = Object.values(byNode);
  const fastest = Object.keys(all[0]).map((workload) => [workload, "parambind"]);
  const rows = [...fastest, ...FURTHER].flatMap(([workload, contender, named]) => {
    const times = all.map((results) => results[workload] ?? {});
    const peers = times.map((one) => named ?? peersOf(one)[0]?.[0]);
    const ratios = times.map((one, at) => formatRatio(one[peers[at]] / one[contender]));
    const against = [...new Set(peers)].join(", ") + (named || peersOf(times[0]).length < 2 ? "" : " (fastest)");
    return ratios[0] ? [[`\`${workload}\``, contender, against, ...ratios]] : [];
  });
  return table(["workload", "ours", "against", ...Object.keys(byNode)], rows);
}

export function timeTable(results) {
  const names = [...new Set(Object.values(results).flatMap(Object.keys))];
  const cell = (time) => (time === undefined ? "" : Math.round(time).toLocaleString("en"));
  return table(
    ["ns a call", ...names],
    Object.entries(results).map(([workload, times]) => [`\`${workload}\``, ...names.map((name) => cell(times[name]))]),
  );
}

export function versions() {
  const versionOf = (folder, name) =>
    JSON.parse(readFileSync(new URL(`${folder}/node_modules/${name}/package.json`, import.meta.url))).version;
  const own = ["sury", "zod", "ajv", "valibot", "@vinejs/vine", "joi", "qs", "fast-querystring"].map(
    (name) => `${name} ${versionOf(".", name)}`,
  );
  const shared = ["class-validator", "jexl", "express"].map((name) => `${name} ${versionOf("..", name)}`);
  return `Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0].model}; ${[...own, ...shared].join(", ")}.`;
}

/** A bar for each workload: our speed over that of its fastest peer. */
export function chart(results) {
  const bars = Object.entries(results)
    .filter(([workload, times]) => workload !== "expression" && peersOf(times).length > 0)
    .map(([workload, times]) => ({
      workload,
      peer: peersOf(times)[0][0],
      ratio: peersOf(times)[0][1] / times.parambind,
    }))
    .sort((a, b) => b.ratio - a.ratio);
  const [left, top, row] = [130, 56, 28];
  const scale = 420 / Math.max(1, bars[0].ratio);
  const height = top + bars.length * row + 30;
  const drawn = bars.map(({ workload, peer, ratio }, at) => {
    const y = top + at * row;
    return `<text x="${left - 10}" y="${y + 14}" text-anchor="end">${workload}</text>
<rect x="${left}" y="${y}" width="${(ratio * scale).toFixed(1)}" height="19" fill="${ratio >= 1 ? "#2563a8" : "#c2570c"}"/>
<text x="${(left + Math.max(ratio, 1) * scale + 8).toFixed(1)}" y="${y + 14}">${ratio.toFixed(2)}× ${peer}</text>`;
  });
  const parity = (left + scale).toFixed(1);
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 ${height}" font-family="sans-serif" font-size="13" fill="#1f2328">
<rect width="720" height="${height}" fill="#fff"/>
<text x="16" y="30" font-size="16" font-weight="bold">Speed of parambind over that of the fastest peer</text>
${drawn.join("\n")}
<path d="M${parity} ${top - 8}V${height - 28}" stroke="#1f2328" stroke-dasharray="3 3"/>
<text x="${parity}" y="${height - 12}" text-anchor="middle">as fast as the peer</text>
</svg>
`;
}
