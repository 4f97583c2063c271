import * as nest from "@nestjs/common";
import * as transformer from "class-transformer";
import * as validator from "class-validator";
import ts from "typescript";

const inScope = Object.entries({ ...nest, ...transformer, ...validator }).filter(([name]) =>
  /^([A-Z]|create)/.test(name),
);

/** The exports of TypeScript source, as the compiler builds it. Nest's and both libraries' decorators are in scope. */
export function compiled<Exports>(source: string, emitDecoratorMetadata: boolean): Exports {
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.CommonJS,
    experimentalDecorators: true,
    emitDecoratorMetadata,
  };
  const { outputText } = ts.transpileModule(source, { compilerOptions });
  const exports = {};
  const run = new Function("exports", ...inScope.map(([name]) => name), `{${outputText}}`);
  run(exports, ...inScope.map(([, value]) => value));
  return exports as Exports;
}
