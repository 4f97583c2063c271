// One library on one type, in a process of its own. It checks its verdicts, then times a round on request.
import assert from "node:assert/strict";
import { types } from "./types.js";

/** An object of ten fields, so that what a call costs by itself does not hide what the type costs. */
const fields = (make) => Object.fromEntries([..."abcdefghij"].map((name, at) => [name, make(at, name)]));

/** For each library, a function from an object to its checked copy, or to `undefined`. */
const binders = {
  async parambind(define) {
    const { bean, p, validate } = await import("parambind");
    const schema = bean(fields(() => define(p, bean).with({ mandatory: true })));
    return (input) => validate(input, schema).value;
  },
  async zod(define) {
    const z = await import("zod");
    const schema = z.compile(z.object(fields(() => define(z))));
    return (input) => schema.safeParse(input).data;
  },
  async sury(define) {
    const S = await import("sury");
    const parse = S.parseAsResult(S.schema(fields(() => define(S))));
    return (input) => parse(input).value;
  },
  async valibot(define) {
    const v = await import("valibot");
    const schema = v.object(fields(() => define(v)));
    return (input) => {
      const result = v.safeParse(schema, input);
      return result.success ? result.output : undefined;
    };
  },
};

process.env.TZ = "Europe/Oslo";
const [library, name] = process.argv.slice(2);
const { sent, value = (text) => text, wrong, [library]: define } = types[name];
const bind = await binders[library](define);

// Through JSON, so that the strings are flat, as a parser gives them.
const inputs = JSON.parse(JSON.stringify(Array.from({ length: 256 }, (_, n) => fields((at) => sent((n + at) % 256)))));
for (const input of inputs)
  assert.deepEqual(
    bind(input),
    fields((_, name) => value(input[name])),
  );
assert.equal(bind({ ...inputs[0], j: wrong }), undefined);

// Each output is kept, so that the engine cannot leave out building it.
const outputs = inputs.map(() => null);
function pass() {
  for (let i = 0; i < inputs.length; i++) outputs[i] = bind(inputs[i]);
}

function cpuMilliseconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

process.on("message", (milliseconds) => {
  const start = cpuMilliseconds();
  let calls = 0;
  do {
    for (let passes = 0; passes < 4; passes++) pass();
    calls += 4 * inputs.length;
  } while (cpuMilliseconds() - start < milliseconds);
  process.send({ nanoseconds: ((cpuMilliseconds() - start) * 1e6) / calls });
});
process.send("ready");
