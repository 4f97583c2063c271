// The time that a fresh process takes to import the package, and to define and first use a schema.
function timed(run) {
  const began = performance.now();
  return Promise.resolve(run()).then((value) => [performance.now() - began, value]);
}

const [importing, library] = await timed(() => import(process.argv[2]));
const times = { importing };
if (process.argv[2] === "parambind") {
  const { signupSchema } = await import("../throughput/schemas.js");
  const { workloads } = await import("../throughput/workloads.js");
  const [[input]] = workloads.signup();
  const use = () => library.parse(input, signupSchema());
  [times.first] = await timed(use);
  [times.later] = await timed(() => Array.from({ length: 100 }, use));
  times.later /= 100;
}
process.send(times, () => process.exit());
