// An ESLint rule: no file may import itself through others. Unlike the usual rule for that, it counts type imports.
import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import ts from "typescript";

const known = new Map();

function importsOf(file) {
  if (!known.has(file)) {
    const { importedFiles } = ts.preProcessFile(existsSync(file) ? readFileSync(file, "utf8") : "");
    const paths = importedFiles.map(({ fileName }) => fileName).filter((path) => path.startsWith("."));
    known.set(
      file,
      paths.map((path) => resolve(dirname(file), path)),
    );
  }
  return known.get(file);
}

/** The shortest chain of imports that leads from one file to another, if there is one. */
function chainOf(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

export const noImportCircle = {
  create({ filename, report }) {
    const folder = dirname(filename);
    const check = ({ source }) => {
      const chain = source?.value.startsWith(".") && chainOf(resolve(folder, source.value), filename);
      if (chain)
        report({ node: source, message: `A circle: ${chain.map((file) => relative(folder, file)).join(" → ")}` });
    };
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
