// Turns timings into the tables and the chart of docs/performance.md.
import { readFileSync } from "node:fs";
import { cpus } from "node:os";

const OURS = ["parambind", "interpreter", "fromClass", "p.from"];
const FASTEST = "the fastest peer";

/** [workload, contender, peer, the least ratio that we aim for]. */
const TARGETS = [
  ["order-wire", "parambind", FASTEST, 3],
  ["order-wire", "parambind", "zod+qs", 10],
  ["order-wire", "p.from", "zod+qs", 1],
  ["signup-wire", "parambind", FASTEST, 1.5],
  ["signup-request", "parambind", FASTEST, 1.7],
  ["signup-routed", "parambind", FASTEST, 1],
  ["signup-shuffled", "parambind", FASTEST, 1],
  ["signup", "parambind", FASTEST, 1],
  ["signup", "parambind", "ajv", 1],
  ["signup", "parambind", "zod", 3],
  ["order", "parambind", FASTEST, 1],
  ["signup-invalid", "parambind", FASTEST, 1],
  ["json", "parambind", FASTEST, 0.8],
  ["fifty", "parambind", FASTEST, 1],
  ["fifty-wire", "parambind", FASTEST, 1.5],
  ["expression", "parambind", "jexl", 75],
  ["express", "parambind", "zod", 2],
  ["express-json", "parambind", "zod-compiled", 1.1],
  ...["order-wire", "signup-wire", "signup", "order", "signup-invalid", "json"].map((name) => [
    name,
    "interpreter",
    "zod",
    1,
  ]),
  ...["signup", "order", "json"].map((name) => [name, "fromClass", "class-validator", 10]),
];

export const table = (head, rows) =>
  [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

/** Hand-written code is shown as a floor. It is no peer, since it checks far less. */
function peersOf(times) {
  return Object.entries(times)
    .filter(([name]) => !OURS.includes(name) && name !== "hand-written")
    .sort(([, a], [, b]) => a - b);
}

export function ratioTable(results) {
  const rows = TARGETS.flatMap(([workload, contender, against, target]) => {
    const times = results[workload] ?? {};
    const [peer, time] = against === FASTEST ? (peersOf(times)[0] ?? []) : [against, times[against]];
    if (!time || !times[contender]) return [];
    const ratio = time / times[contender];
    const name = against === FASTEST ? `${peer} (fastest)` : peer;
    return [
      [
        `\`${workload}\``,
        contender,
        name,
        `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`,
        `${target}×`,
        ratio >= target ? "yes" : "**no**",
      ],
    ];
  });
  return table(["workload", "ours", "against", "our speed", "aim", "met"], rows);
}

export function timeTable(results) {
  const names = [...new Set(Object.values(results).flatMap(Object.keys))];
  const cell = (time) => (time === undefined ? "" : Math.round(time).toLocaleString("en"));
  return table(
    ["ns a call", ...Object.keys(results)],
    names.map((name) => [name, ...Object.values(results).map((times) => cell(times[name]))]),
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
    .filter(([workload]) => workload !== "expression")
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
