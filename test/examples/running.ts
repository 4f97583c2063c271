import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { onTestFinished } from "vitest";
import { root } from "../support/programs.ts";

/** Starts an example on a free port, and gives the address that it prints. */
export async function started(name: string): Promise<{ address: string; stop: () => Promise<void> }> {
  const app = spawn(process.execPath, [`examples/${name}`], {
    cwd: root,
    env: { ...process.env, PORT: "0" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const closed = once(app, "close");
  const stop = async (): Promise<void> => {
    app.kill();
    await closed;
  };
  for await (const address of createInterface(app.stdout)) return { address, stop };
  throw new Error(`examples/${name} ended without printing its address`);
}

/** The address of an example that runs for the test at hand. */
export async function running(name: string): Promise<string> {
  const { address, stop } = await started(name);
  onTestFinished(stop);
  return address;
}
