import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, type Browser } from "playwright-core";

const onPath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)));

const executablePath = process.env.CHROMIUM || onPath.find((file) => existsSync(file));

export const NO_BROWSER = "There is no chromium on PATH, and CHROMIUM names none";

/** A developer's machine may lack a browser. Under CI that is a failure. */
export const skipsBrowser = executablePath === undefined && !process.env.CI;

export function launch(): Promise<Browser> {
  if (executablePath === undefined) throw new Error(`${NO_BROWSER}.`);
  const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
  return chromium.launch({ executablePath, args });
}
