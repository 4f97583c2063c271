// node test/runtimes/run.js [runtime…]
// Runs the conformance suite on each runtime, which it installs under node_modules/.cache on first use.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Rolldown } from "tsdown";

const here = fileURLToPath(new URL(".", import.meta.url));
const root = join(here, "../..");
const cache = join(root, "node_modules/.cache/runtimes");
const suite = join(cache, "suite.js");

const run = (program, ...args) => execFileSync(program, args, { cwd: root, stdio: "inherit" });

/** A program from its makers' package on npm. */
function fromNpm(name, version) {
  const prefix = join(cache, `${name}-${version}`);
  const program = join(prefix, "node_modules/.bin", name);
  if (!existsSync(program)) run("npm", "install", "--silent", "--prefix", prefix, `${name}@${version}`);
  return program;
}

/** This Node if it is of that major version, or else conda-forge's. */
function node(major) {
  if (process.versions.node.startsWith(`${major}.`)) return process.execPath;
  const prefix = join(cache, `node-${major}`);
  const program = join(prefix, "bin/node");
  if (!existsSync(program)) run("micromamba", "create", "-qy", "-p", prefix, "-c", "conda-forge", `nodejs=${major}`);
  return program;
}

/** On Node the suite runs as it is, against every framework. */
function onNode(major) {
  const files = ["conformance", "uploads", "connections"].map((name) => `test/adapters/${name}.test.ts`);
  run(node(major), "node_modules/vitest/vitest.mjs", "run", "--typecheck.enabled=false", "--reporter=dot", ...files);
}

/** Elsewhere it runs against the built `parambind/fetch`, with this folder's stand-ins for what needs Node. */
async function bundleSuite() {
  const standIns = { vitest: "vitest.js", "./frameworks.ts": "frameworks.js", "./serve.ts": "serve.js" };
  await Rolldown.build({
    input: join(here, "suite.js"),
    external: /^node:/,
    tsconfig: false,
    plugins: [{ name: "stand-ins", resolveId: (id) => (id in standIns ? join(here, standIns[id]) : undefined) }],
    output: { file: suite, codeSplitting: false },
    checks: { pluginTimings: false },
  });
  copyFileSync(join(here, "workerd.capnp"), join(cache, "workerd.capnp"));
}

const runtimes = {
  node20: () => onNode(20),
  node22: () => onNode(22),
  node24: () => onNode(24),
  bun: () => run(fromNpm("bun", "1.5.0"), suite),
  deno: () => run(fromNpm("deno", "2.9.6"), "run", "--no-config", "--allow-net=127.0.0.1", "--allow-env", suite),
  workerd: () => run(fromNpm("workerd", "1.20261211.1"), "test", join(cache, "workerd.capnp"), "suite:conformance"),
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(runtimes);
const unknown = chosen.find((name) => !Object.hasOwn(runtimes, name));
if (unknown) throw new Error(`There is no runtime "${unknown}". Choose from ${Object.keys(runtimes).join(", ")}.`);

mkdirSync(cache, { recursive: true });
await bundleSuite();
const verdicts = chosen.map((name) => {
  console.log(`\n${name}`);
  try {
    runtimes[name]();
    return `ok   ${name}`;
  } catch (error) {
    process.exitCode = 1;
    return `FAIL ${name}${error.code === "ENOENT" ? `: ${error.path} is not installed` : ""}`;
  }
});
console.log(`\n${verdicts.join("\n")}`);
