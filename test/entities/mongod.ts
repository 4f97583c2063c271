import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { onPath } from "../support/programs.ts";

export const MONGOD = process.env.MONGOD || onPath("mongod");

export const NO_MONGOD = "There is no mongod on PATH, and MONGOD names none";

/** Starts an empty MongoDB on a free port of the loopback interface. */
export async function startMongod() {
  const folder = await mkdtemp(join(tmpdir(), "parambind-mongod-"));
  const args = ["--dbpath", folder, "--bind_ip", "127.0.0.1", "--port", "0", "--nounixsocket"];
  const server = spawn(MONGOD, args, { stdio: ["ignore", "pipe", "inherit"] });
  const log = [];
  const port = await new Promise((resolve, reject) => {
    createInterface(server.stdout).on("line", (line) => {
      log.push(line);
      if (line.includes('"Waiting for connections"')) resolve(JSON.parse(line).attr.port);
    });
    server.on("error", reject).on("close", () => reject(new Error(`mongod has ended:\n${log.slice(-10).join("\n")}`)));
  });
  return {
    url: `mongodb://127.0.0.1:${port}`,
    async stop() {
      server.kill();
      await once(server, "close");
      await rm(folder, { recursive: true });
    },
  };
}
