import { copyFileSync, cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import ts from "typescript";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { output, root } from "../support/programs.ts";

const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const tool = (name) => join(root, "test/node_modules/.bin", name);

const OLDEST_TYPESCRIPT = "5.4.5";

const ADAPTER = ["bindRequest", "configure", "contextOf", "handle", "submitRequest"];
const MIDDLEWARE = [...ADAPTER, "bind", "bound", "errorHandler"].sort();

/** Every export is a promise to users, so adding or losing one must be a decision. */
const EXPORTS = {
  parambind: [
    "SchemaError",
    "ValidationException",
    "bean",
    "configure",
    "defineType",
    "factory",
    "inject",
    "jsonText",
    "p",
    "parse",
    "parseAsync",
    "parseProperties",
    "sources",
    "standard",
    "urlencoded",
    "validate",
    "validateAsync",
    "validateEach",
  ],
  "parambind/mini": `SchemaError ValidationException any bean bigint boolean checkbox conditions configure date
    dateTime decimal defineType email entities enum factory file firstOf from inject int ip json
    jsonText keptKeys lazy list literal map number numberLocale onInvalid only parse parseAsync
    parseProperties readForm readJson readValue sources standard string time tuple union url
    urlencoded use uuid validate validateAsync validateEach`.split(/\s+/),
  "parambind/expressions": ["compileExpression"],
  "parambind/data": ["fromData", "toData"],
  "parambind/locales": ["de", "es", "fr", "it", "ja", "locales", "pt", "ru", "zh"],
  "parambind/http": ADAPTER,
  "parambind/express": MIDDLEWARE,
  "parambind/koa": MIDDLEWARE,
  "parambind/fastify": [...MIDDLEWARE, "plugin"].sort(),
  "parambind/fetch": ADAPTER,
  "parambind/class": ["fromClass"],
  "parambind/nest": ["ParambindPipe"],
  "parambind/openapi": ["openApi", "toJsonSchema", "toOpenApi"],
  "parambind/forms": ["escapeHtml", "fieldErrors", "formOf", "inputAttributes", "renderForm", "submit", "toParams"],
  "parambind/browser": ["enhance"],
};
const NEED_PEERS = ["parambind/class", "parambind/nest"];

describe("the tarball, installed outside the checkout", () => {
  let project;
  let tarball;
  const use = async (flags, entries, cwd = project) =>
    JSON.parse(await output(process.execPath, [...flags, "use.cjs", ...entries], cwd));

  beforeAll(async () => {
    project = mkdtempSync(join(tmpdir(), "parambind-user-"));
    // Packing must not rebuild the dist that other tests are reading, so a copy is packed, and its scripts are not run.
    const copy = join(project, "source");
    for (const name of [...manifest.files, "package.json", "README.md", "LICENSE"])
      cpSync(join(root, name), join(copy, name), { recursive: true });
    tarball = join(project, (await output("npm", ["pack", "--silent", "--ignore-scripts", copy], project)).trim());
    writeFileSync(join(project, "package.json"), "{}");
    const types = `@types/node@${manifest.devDependencies["@types/node"]}`;
    const packages = [tarball, types, `typescript@${OLDEST_TYPESCRIPT}`];
    await output("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", ...packages], project);
    for (const [from, to] of [
      ["use.cjs", "use.cjs"],
      ["types.ts", "types.mts"],
      ["types.ts", "types.cts"],
      ["mini.ts", "mini.mts"],
      ["annotated.ts", "annotated.mts"],
    ]) {
      copyFileSync(new URL(`consumer/${from}`, import.meta.url), join(project, to));
    }
  });
  afterAll(() => rmSync(project, { recursive: true, force: true }));

  it.each([[[]], [["--disallow-code-generation-from-strings"]]])(
    "runs through import, require and a mix of both, with flags %j",
    async (flags) => {
      const { copiesDiffer, seen } = await use(flags, []);
      expect(copiesDiffer).toBe(true);
      expect(seen).toEqual(
        Array(4).fill({
          value: { name: "ada", country: { id: 47 }, rows: [{ n: 1 }] },
          codes: ["invalid.format", "expression.failed"],
          status: 409,
          content: "file.not.allowed",
          exceptions: [true, true],
        }),
      );
    },
  );

  it("has none of the scripts that npm warns of when it installs a package", () => {
    const { scripts } = JSON.parse(readFileSync(join(project, "node_modules/parambind/package.json"), "utf8"));
    expect(["preinstall", "install", "postinstall", "prepare"].filter((name) => name in scripts)).toEqual([]);
  });

  it("carries the licences of the packages that are built into it", () => {
    const licences = readFileSync(join(project, "node_modules/parambind/dist/THIRD-PARTY-LICENSES.txt"), "utf8");
    for (const name of ["validator", "jexl", "file-type"]) expect(licences).toContain(`# ${name} `);
  });

  it("loads every entry point but the class bridge with no peer installed", async () => {
    const entries = Object.keys(EXPORTS).filter((entry) => !NEED_PEERS.includes(entry));
    expect(Object.keys((await use([], entries)).exports)).toEqual(entries);
  });

  it("exports these names and no others", async () => {
    const entries = Object.keys(manifest.exports)
      .filter((path) => !path.endsWith(".json"))
      .map((path) => join("parambind", path));
    expect((await use([], entries, join(root, "test/package/consumer"))).exports).toEqual(EXPORTS);
  });

  it.each(["d.ts", "d.cts"])("declares no value that it lacks, in .%s", (extension) => {
    const fileOf = (entry) =>
      join(root, manifest.exports[entry.replace("parambind", ".")][extension === "d.ts" ? "import" : "require"].types);
    const program = ts.createProgram(Object.keys(EXPORTS).map(fileOf), { module: ts.ModuleKind.Node16, types: [] });
    const checker = program.getTypeChecker();
    for (const [entry, names] of Object.entries(EXPORTS)) {
      const module = checker.getTypeOfSymbol(checker.getSymbolAtLocation(program.getSourceFile(fileOf(entry))));
      expect(
        module
          .getProperties()
          .map(({ name }) => name)
          .sort(),
        entry,
      ).toEqual(names);
    }
  });

  it.each([
    ["the oldest TypeScript", () => project, []],
    ["the project's TypeScript", () => root, ["--exactOptionalPropertyTypes"]],
  ])("has types that check, and that give declarations, with %s", async (_, home, flags) => {
    const options = ["--strict", "--declaration", "--emitDeclarationOnly", "--module", "node16", "--target", "es2022"];
    const out = mkdtempSync(join(project, "declarations-"));
    await output(
      join(home(), "node_modules/.bin/tsc"),
      [...options, ...flags, "--outDir", out, "types.mts", "types.cts", "annotated.mts", "mini.mts"],
      project,
    );
    expect(readFileSync(join(out, "types.d.mts"), "utf8")).toContain("export declare const larger");
  });

  it("is clean to publint and arethetypeswrong", async () => {
    expect(await output(tool("publint"), ["run", tarball, "--strict"])).toContain("All good");
    expect(await output(tool("attw"), [tarball])).toContain("No problems found");
  });
});

describe("npm start", () => {
  it("prints the nested value of a good form and the errors of a bad one", async () => {
    const printed = await output(process.execPath, ["examples/quickstart.js"]);
    expect(printed).toMatch(/country: \{ id: 47 \},\s+address: \{ city: 'Oslo' \},\s+newsletter: false/);
    expect(printed).toContain("  email: email is required (mandatory)");
    expect(printed).toContain("  confirmPassword: The passwords differ (expression.failed)");
  });
});
