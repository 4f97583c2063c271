/** What the build needs for the packages that it copies into `dist`. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Rolldown } from "tsdown";

/** Stands in for `debug`, which a part of `file-type` logs through, and which would load modules of Node's. */
export const withoutDebug: Rolldown.Plugin = {
  name: "without-debug",
  resolveId: (id) => (id === "debug" ? "\0debug" : undefined),
  load: (id) => (id === "\0debug" ? "export default () => () => {};" : undefined),
};

/** Writes the licence of each package that ended up in the build. */
export const licences: Rolldown.Plugin = {
  name: "licences",
  generateBundle({ format }, bundle) {
    const modules = Object.values(bundle).flatMap((file) => (file.type === "chunk" ? file.moduleIds : []));
    const folders = new Set(modules.flatMap((id) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id) ?? []));
    if (format !== "es" || folders.size === 0) return;
    const source = [...folders].map(licenceIn).sort().join("\n\n");
    this.emitFile({ type: "asset", fileName: "THIRD-PARTY-LICENSES.txt", source });
  },
};

function licenceIn(folder: string): string {
  const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} is bundled, but has no licence file.`);
  return `# ${name} ${version}\n\n${readFileSync(join(folder, file), "utf8").trim()}\n`;
}
