import fc from "fast-check";

const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
/** The quick tests try only the first of each property's inputs. */
const share = Number(process.env.PROPERTY_SHARE ?? 1);

/**
 * Holds a property on the same few inputs in every run. Under `npm run fuzz` it takes a new seed
 * and goes on for FUZZ_SECONDS, then prints how many inputs it tried.
 */
export async function holds<T>(name: string, property: fc.IRawProperty<T>, runs = 300) {
  const parameters = seconds
    ? { numRuns: Number.MAX_SAFE_INTEGER, interruptAfterTimeLimit: seconds * 1000 }
    : { numRuns: Math.ceil(runs * share), seed: 20_240_229 };
  const details = await fc.check(property, parameters);
  if (seconds) console.log(`fuzzed ${details.numRuns} inputs: ${name}`);
  if (details.failed) throw new Error(await fc.asyncDefaultReportMessage(details), { cause: details.errorInstance });
}
