// The samples run against the built package. DOCS=params,recipes/ checks only the pages whose path has one of those words.
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { beforeAll, describe, expect, it } from "vitest";
import { english } from "../packages/core/src/messages/english.ts";
import { anchorsOf, blocksOf, pages, proseOf, textOf } from "./support/docs.ts";
import { output, root } from "./support/programs.ts";

const words = (process.env.DOCS ?? "").split(",");
const chosen = pages.filter((page) => words.some((word) => page.includes(word)));

/** A page's programs. A block that is marked `ts continued` goes on from the one before it, on the line that it has on the page. */
function samplesOf(page) {
  const samples = [];
  for (const { info, code, line } of blocksOf(page)) {
    if (info === "ts" || info === "tsx") {
      samples.push({ page, code, line, file: `${page.replaceAll("/", "-")}-${line}.${info}` });
    } else if (/^tsx? continued$/.test(info)) {
      const sample = samples.at(-1);
      sample.code += "\n".repeat(line + 1 - sample.line - sample.code.split("\n").length) + code;
    }
  }
  return samples;
}

const samples = chosen.flatMap(samplesOf);

/** `value; // => expected` becomes an assertion. Each line keeps the number that it has on its page. */
function sourceOf({ code, line }) {
  const asserted = code.replace(/^( *)([^\s/].*); \/\/ => (.+)$/gm, "$1$equal(($2) as unknown, ($3));");
  return `import { deepStrictEqual as $equal } from "node:assert";${"\n".repeat(line)}${asserted}`;
}

const compilerOptions = {
  strict: true,
  module: ts.ModuleKind.Node16,
  target: ts.ScriptTarget.ES2022,
  jsx: ts.JsxEmit.ReactJSX,
  types: ["node"],
  skipLibCheck: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
};

function mistakesIn(program, path, page) {
  const source = program.getSourceFile(path);
  return ts.getPreEmitDiagnostics(program, source).map(({ start, messageText }) => {
    const { line } = source.getLineAndCharacterOfPosition(start ?? 0);
    return `${page}:${line + 1}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
  });
}

describe.runIf(samples.length > 0)("a sample in the docs", () => {
  let folder;
  let program;

  beforeAll(() => {
    // Under test/, so that samples find the built package and the frameworks as a user's project would.
    mkdirSync(join(root, "test/.samples"), { recursive: true });
    folder = mkdtempSync(join(root, "test/.samples/docs-"));
    for (const sample of samples) writeFileSync(join(folder, sample.file), sourceOf(sample));
    program = ts.createProgram(
      samples.map(({ file }) => join(folder, file)),
      compilerOptions,
    );
    return () => rmSync(folder, { recursive: true, force: true });
  });

  for (const sample of samples) {
    it(`compiles and runs: ${sample.page}:${sample.line}`, async () => {
      expect(sourceOf(sample), "an expected value must stand on its statement's line").not.toContain("// =>");
      const path = join(folder, sample.file);
      // One that generates the types which it imports can be checked only once it has run.
      const generates = /^import type .* from "\.\//m.test(sample.code);
      if (!generates) expect(mistakesIn(program, path, sample.page)).toEqual([]);
      program.emit(program.getSourceFile(path));
      await output(process.execPath, [sample.file.replace(/tsx?$/, "js")], folder);
      if (generates) expect(mistakesIn(ts.createProgram([path], compilerOptions), path, sample.page)).toEqual([]);
    });
  }
});

describe("the links in the docs", () => {
  it.each(chosen)("lead to files and headings that exist: %s", (page) => {
    const links = proseOf(page)
      .replace(/`.*?`/gs, "")
      .matchAll(/\]\((?!https?:)([^)]+)\)/g);
    const broken = [...links]
      .map(([, link]) => link)
      .filter((link) => {
        const [path, anchor] = link.split("#");
        const target = path === "" ? page : join(dirname(page), path);
        if (!existsSync(join(root, target))) return true;
        return anchor !== undefined && !anchorsOf(target).includes(anchor);
      });
    expect(broken).toEqual([]);
  });
});

const codeIn = (text) => [...text.matchAll(/`(.+?)`/g)].map(([, code]) => code);

/** Each `entry: name` in the index. A row's entry point is in its second cell, or else in its section's line "From …". */
function indexedExports() {
  return textOf("docs/exports.md")
    .split(/^## /m)
    .flatMap((section) => {
      const from = /^From .*/m.exec(section)?.[0];
      return [...section.matchAll(/^\|(.+?)\|(.+?)\|/gm)].flatMap(([, first, second]) =>
        codeIn(from ?? second).flatMap((entry) => codeIn(first).map((name) => `${entry}: ${name}`)),
      );
    });
}

function builtExports() {
  const entries = Object.entries(JSON.parse(textOf("package.json")).exports)
    .filter(([, target]) => typeof target !== "string")
    .map(([path, target]) => [join("parambind", path), join(root, (target.import ?? target).types)]);
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    { module: ts.ModuleKind.Node16, types: [] },
  );
  const checker = program.getTypeChecker();
  return entries.flatMap(([entry, file]) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map(({ name }) => `${entry}: ${name}`),
  );
}

it.runIf(chosen.includes("docs/exports.md"))("the index lists each value and type that is exported, once", () => {
  expect(indexedExports().sort()).toEqual(builtExports().sort());
});

it.runIf(chosen.includes("README.md"))("the README lists every page", () => {
  const topLevel = pages.filter((page) => dirname(page) === "docs");
  expect(topLevel.filter((page) => !textOf("README.md").includes(`](${page})`))).toEqual([]);
});

it.runIf(chosen.includes("docs/messages.md"))("each built-in message has its code and its variant listed", () => {
  const codes = [...textOf("docs/errors.md").matchAll(/^\|(.+?)\|/gm)].flatMap(([, cell]) => codeIn(cell));
  const variants = [...textOf("docs/messages.md").matchAll(/^\| `(.+?)` +\|(.+)/gm)].flatMap(([, code, cell]) =>
    codeIn(cell).map((variant) => `${code}.${variant}`),
  );
  const types = ["bean", ...textOf("docs/params.md").match(/(?<=`p\.)\w+/g)];
  const ofTypes = types.map((type) => `invalid.format.${type}`);
  const listed = new Set(["field.root", ...codes, ...variants, ...ofTypes]);
  expect(Object.keys(english).filter((key) => !listed.has(key.replace(/_\w+$/, "")))).toEqual([]);
});
