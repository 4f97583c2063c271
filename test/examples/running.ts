import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { onTestFinished } from "vitest";
import { root } from "../support/programs.ts";

/** Starts an example on a free port for the test at hand, and gives the address that it prints. */
export async function running(name: string): Promise<string> {
  const app = spawn(process.execPath, [`examples/${name}`], {
    cwd: root,
    env: { ...process.env, PORT: "0" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const closed = once(app, "close");
  onTestFinished(async () => {
    app.kill();
    await closed;
  });
  for await (const line of createInterface(app.stdout)) return line;
  throw new Error(`examples/${name} ended without printing its address`);
}
