/** What the build needs for the packages that it copies into `dist`. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Rolldown, UserConfig } from "tsdown";

/**
 * The packages that are built into `dist`. Node takes longer to find and load the many small files of `validator` and
 * `jexl` than all the rest. `file-type` is ESM only, which Jest cannot load; it is a chunk that loads on first use.
 */
export const builtIn: UserConfig["deps"] = {
  alwaysBundle: [/^(?:validator|jexl)\//],
  onlyBundle: [
    "validator",
    "jexl",
    "@babel/runtime",
    "file-type",
    "strtok3",
    "token-types",
    "uint8array-extras",
    /^@(?:tokenizer|borewit)\//,
  ],
};

/** Stands in for `debug`, which a part of `file-type` logs through, and which would load modules of Node's. */
export const withoutDebug: Rolldown.Plugin = {
  name: "without-debug",
  resolveId: (id) => (id === "debug" ? "\0debug" : undefined),
  load: (id) => (id === "\0debug" ? "export default () => () => {};" : undefined),
};

/** One character outside ASCII makes Node decode a whole file the slow way, and hold it at two bytes a character. */
export const asciiOnly: Rolldown.Plugin = {
  name: "ascii-only",
  generateBundle(_options, bundle) {
    const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
    for (const file of Object.values(bundle)) {
      if (file.type !== "chunk" || !/^(?:engine|expressions)-.*js$/.test(file.fileName)) continue;
      file.code = file.code.replace(/[\x80-\uffff]/g, escaped);
    }
  },
};

/** Rolldown imports some chunks only to keep their order. None has a side effect, so a user's bundler warns of that. */
export const withoutBareImports: Rolldown.Plugin = {
  name: "without-bare-imports",
  generateBundle(_options, bundle) {
    for (const file of Object.values(bundle)) {
      if (file.type === "chunk") file.code = file.code.replace(/(?<=^|;)import ?"\.\/[^"]+";\n?/gm, "");
    }
  },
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
