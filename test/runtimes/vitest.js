// What the conformance suite uses of Vitest, for runtimes that cannot run it. The assertions are Vitest's own.
import { chai, GLOBAL_EXPECT, JestAsymmetricMatchers, JestChaiExpect, JestExtend } from "@vitest/expect";

for (const plugin of [JestExtend, JestChaiExpect, JestAsymmetricMatchers]) chai.use(plugin);
export const { expect } = chai;
globalThis[GLOBAL_EXPECT] = expect;

const tests = [];
const titles = [];
const cleanUps = [];

/** Adds `.each`, whose rows are a test's arguments and fill in its title. */
function withEach(define) {
  const each = (rows) => (title, body) => {
    for (const row of rows) {
      const args = Array.isArray(row) ? row : [row];
      define(
        title.replace("$name", row?.name).replace(/%[sijo]/, () => String(args[0])),
        () => body(...args),
      );
    }
  };
  return Object.assign(define, { each });
}

export const describe = withEach((title, body) => {
  titles.push(title);
  body();
  titles.pop();
});

export const it = withEach((title, body) => tests.push({ title: [...titles, title].join(" > "), body }));

export const onTestFinished = (cleanUp) => cleanUps.push(cleanUp);

/** Runs every test, prints the failures and a count, and throws unless all passed. */
export async function runTests() {
  let failed = 0;
  for (const { title, body } of tests) {
    let timer;
    const late = new Promise(
      (_, reject) => (timer = setTimeout(() => reject(new Error("No end in a minute.")), 60_000)),
    );
    try {
      await Promise.race([body(), late]);
    } catch (error) {
      failed++;
      console.log(`FAIL ${title}\n  ${error}\n  got ${JSON.stringify(error.actual)?.slice(0, 300)}`);
    }
    clearTimeout(timer);
    for (const cleanUp of cleanUps.splice(0)) await cleanUp();
  }
  console.log(`${tests.length - failed} of ${tests.length} tests passed`);
  if (failed > 0 || tests.length === 0) throw new Error("The conformance suite failed.");
}
