import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, vi } from "vitest";

/** Gives the test file a temporary folder of its own, and returns what lists the paths in it. */
export function ownTemporaryFolder(): () => string[] {
  let folder: string;
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), "parambind-test-"));
    for (const name of ["TMPDIR", "TEMP"]) vi.stubEnv(name, folder);
  });
  afterAll(() => {
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true });
  });
  return () => readdirSync(folder).map((name) => join(folder, name));
}

/** For `expect.poll`: long enough for any machine, since it ends as soon as the condition holds. */
export const patiently = { timeout: 30_000, interval: 5 };
