// What a hundred schemas cost the TypeScript compiler, beside Zod. It reads the built package, so build first.
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { NAMES, sourceOf } from "./compiler/project.js";

const SCHEMAS = 100;
const OPTIONS = {
  strict: true,
  declaration: true,
  emitDeclarationOnly: true,
  skipLibCheck: true,
  module: ts.ModuleKind.Node16,
  target: ts.ScriptTarget.ES2022,
  types: [],
};

function measure(folder, name) {
  const file = join(folder, `${name}.mts`);
  writeFileSync(file, sourceOf(name, SCHEMAS));
  const program = ts.createProgram([file], OPTIONS);
  let declarations = "";
  const problems = [
    ...program.getSemanticDiagnostics(),
    ...program.emit(undefined, (_, text) => (declarations += text)).diagnostics,
  ];
  if (problems.length > 0) throw new Error(ts.formatDiagnostics(problems.slice(0, 5), ts.createCompilerHost(OPTIONS)));
  return { instantiations: program.getInstantiationCount(), bytes: Buffer.byteLength(declarations) };
}

// Outside the checkout, so that declarations name the packages as they do in an application.
const folder = mkdtempSync(join(tmpdir(), "parambind-compiler-"));
try {
  mkdirSync(join(folder, "node_modules"));
  for (const [name, path] of Object.entries({ parambind: "..", zod: "node_modules/zod" })) {
    symlinkSync(fileURLToPath(new URL(path, import.meta.url)), join(folder, "node_modules", name), "junction");
  }
  const results = NAMES.map((name) => ({ name, ...measure(folder, name) }));
  const zod = results.at(-1);
  const cell = (text, ratio) => `${text} (${ratio.toFixed(2)}×)`;
  console.log(`${SCHEMAS} schemas, TypeScript ${ts.version}\n\n| | instantiations | declarations |\n|---|---|---|`);
  for (const { name, instantiations, bytes } of results) {
    const work = cell(instantiations.toLocaleString("en"), instantiations / zod.instantiations);
    console.log(`| ${name} | ${work} | ${cell(`${Math.round(bytes / 1000)} kB`, bytes / zod.bytes)} |`);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
