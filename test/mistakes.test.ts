import { join } from "node:path";
import ts from "typescript";
import { beforeAll, expect, it } from "vitest";
import { root } from "./support/programs.ts";

/** Each is a line of code, the text that its error underlines, and a part of the error's message. */
const MISTAKES = [
  ['p.int({ default: "1" })', "default", "Type 'string' is not assignable to type 'number"],
  ['p.enum(["a", "b"], { default: "c" })', "default", `Type '"c"' is not assignable to type 'Readonly<"a" | "b">`],
  ['bean({ size: p.int().with({ default: "1" }) })', "default", "Type 'string' is not assignable to type 'number"],
  ["p.checkbox({ default: true })", "default", "Type 'true' is not assignable"],
  ["p.string({ mandatory: true, minLenght: 2 })", "minLenght", "Did you mean to write 'minLength'?"],
  ["bean({}, { expresions: [] })", "expresions", "Did you mean to write 'expressions'?"],
  ["p.string({ required: true })", "required", "'required' does not exist"],
  ['p.int({ mandatory: "yes" })', "mandatory", "is not assignable to type 'boolean | undefined'"],
  ['p.int({ source: "params" })', "source", `Type '"params"' is not assignable`],
  ["p.int({ transform: (size) => size.trim() })", "trim", "Property 'trim' does not exist on type 'number'"],
  ["bean({ name: p.string })", "p.string", "Did you mean to call this expression?"],
  ["p.list(p.int)", "p.int", "Did you mean to call this expression?"],
  ["bean({ totl: p.int() }, { type: Order }) satisfies FitsEntity", "satisfies", "totl: the entity has no such"],
  ["const shown: string = p.int({ mandatory: true })", "shown", `Field<number, IntOptions, "mandatory">`],
];
const HEADER = 'import { bean, p, type FitsEntity } from "parambind"; class Order { total = 0; }';

let errors;

beforeAll(() => {
  const name = join(root, "test/mistakes.ts").replaceAll("\\", "/");
  const text = [HEADER, ...MISTAKES.map(([code]) => `${code};`)].join("\n");
  const { config } = ts.readConfigFile(join(root, "tsconfig.base.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent({ ...config, files: [name] }, ts.sys, root);
  const host = ts.createCompilerHost(options);
  const readFile = host.readFile;
  host.readFile = (file) => (file === name ? text : readFile(file));
  const program = ts.createProgram([name], options, host);
  errors = program.getSemanticDiagnostics(program.getSourceFile(name)).map((error) => ({
    line: error.file.getLineAndCharacterOfPosition(error.start).line,
    underlined: text.slice(error.start, error.start + error.length),
    message: [error, ...(error.relatedInformation ?? [])]
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))
      .join("\n"),
  }));
});

it.each(MISTAKES.map((mistake, index) => [...mistake, index + 1]))(
  "has the compiler point at the mistake in %s",
  (_code, underlined, message, line) => {
    expect(errors.filter((error) => error.line === line)).toEqual([
      { line, underlined, message: expect.stringContaining(message) },
    ]);
  },
);
