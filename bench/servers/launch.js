import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Runs `use({ port, report })` against the measured server, which has a temporary folder of its own. */
export async function withMeasuredServer(use) {
  const folder = mkdtempSync(join(tmpdir(), "parambind-bench-"));
  const child = fork(new URL("measured.js", import.meta.url), {
    execArgv: ["--expose-gc", "--max-old-space-size=128"],
    env: { ...process.env, TMPDIR: folder, TEMP: folder },
  });
  const exited = once(child, "exit");
  const reply = () =>
    new Promise((resolve, reject) => {
      child.once("message", resolve);
      exited.then(() => reject(new Error("The server has exited.")));
    });
  const report = (question = "now") => (child.send(question), reply());
  try {
    await use({ port: await reply(), report });
  } finally {
    child.kill();
    await exited;
    rmSync(folder, { recursive: true });
  }
}

export const megabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MB`;

/** Prints a figure, and fails the run unless it `holds`. */
export function check(holds, figure) {
  console.log(`${holds ? "ok  " : "FAIL"} ${figure}`);
  if (!holds) process.exitCode = 1;
}
