// The conformance suite as one program, for Bun and Deno to run and for workerd to load.
import { runTests } from "vitest";

async function test() {
  await import("../adapters/conformance.test.ts");
  await import("../adapters/uploads.test.ts");
  await runTests();
}

export const conformance = { test };

if (globalThis.Bun || globalThis.Deno) {
  await test();
  process.exit();
}
