// node test/runtimes/run.js [runtime…]
// Runs the conformance suite on each runtime, which it installs under node_modules/.cache on first use.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Rolldown } from "tsdown";

const here = fileURLToPath(new URL(".", import.meta.url));
const root = join(here, "../..");
const cache = join(root, "node_modules/.cache/runtimes");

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

/** Elsewhere it is one bundle with the built package, and with the stand-ins of a `kind` of runtime. */
async function suiteFor(kind) {
  const standIns = {
    vitest: "vitest.js",
    "./frameworks.ts": `${kind}/frameworks.js`,
    "./serve.ts": `${kind}/serve.js`,
  };
  const file = join(cache, `${kind}.mjs`);
  await Rolldown.build({
    input: join(here, "suite.js"),
    platform: kind === "server" ? "node" : "browser",
    external: /^node:/,
    tsconfig: false,
    plugins: [{ name: "stand-ins", resolveId: (id) => (id in standIns ? join(here, standIns[id]) : undefined) }],
    output: { file, codeSplitting: false },
    checks: { pluginTimings: false, eval: false },
  });
  return file;
}

const runtimes = {
  node20: () => onNode(20),
  node22: () => onNode(22),
  node24: () => onNode(24),
  bun: async () => run(fromNpm("bun", "1.5.0"), await suiteFor("server")),
  async deno() {
    const permissions = [
      "--allow-net=127.0.0.1",
      "--allow-env",
      "--allow-sys",
      "--allow-read",
      `--allow-write=${tmpdir()}`,
    ];
    run(fromNpm("deno", "2.9.6"), "run", "--no-config", ...permissions, await suiteFor("server"));
  },
  async workerd() {
    const config = join(dirname(await suiteFor("worker")), "workerd.capnp");
    copyFileSync(join(here, "worker/workerd.capnp"), config);
    run(fromNpm("workerd", "1.20261211.1"), "test", config, "suite:conformance");
  },
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(runtimes);
const unknown = chosen.find((name) => !Object.hasOwn(runtimes, name));
if (unknown) throw new Error(`There is no runtime "${unknown}". Choose from ${Object.keys(runtimes).join(", ")}.`);

const verdicts = [];
for (const name of chosen) {
  console.log(`\n${name}`);
  try {
    await runtimes[name]();
    verdicts.push(`ok   ${name}`);
  } catch (error) {
    process.exitCode = 1;
    verdicts.push(`FAIL ${name}: ${error.code === "ENOENT" ? `${error.path} is not installed` : error.message}`);
  }
}
console.log(`\n${verdicts.join("\n")}`);
