/** The build of `parambind/browser`. */
import type { Rolldown, UserConfig } from "tsdown";
import { browserNames } from "./browser-names.ts";
import { licences, withoutBareImports } from "./bundling.ts";
import { onlyBinding, OPTION_CHECKS } from "./only-binding.ts";
import { edited, nodesIn, type Syntax } from "./syntax.ts";

function isOwnSource(id: string): boolean {
  return /\.ts$(?<!\.d\.ts)/.test(id) && !id.includes("node_modules");
}

/** Methods that nothing in this build calls, once `IS_COPY` has done its work. A bundler keeps every method of a class. */
const UNCALLED = [
  ...["runHooks", "userCode", "resume", "resolveIfDone", "resolveItem", "learn", "scanRecord", "spellings", "refuse"],
  ...["warn", "noteWait", "standing", "changesOnServer", "toText", "convertJson"],
];

/** Drops those methods, and fails the build if a call of one is left. */
const withoutUncalled: Rolldown.Plugin = {
  name: "without-uncalled",
  transform(code, id) {
    if (!isOwnSource(id)) return undefined;
    const nodes = nodesIn(this.parse(code, { lang: "ts" }));
    const members = nodes.flatMap((node) =>
      node.type === "ObjectExpression" ? (node.properties ?? []) : node.type === "MethodDefinition" ? node : [],
    );
    const uncalled = members.filter(({ key }) => key?.type === "Identifier" && UNCALLED.includes(key.name ?? ""));
    // An empty spread leaves the commas right, and minifiers drop it.
    return edited(code, uncalled, (_text, { type }) => (type === "MethodDefinition" ? "" : "...{}"));
  },
  generateBundle(_options, bundle) {
    const mention = new RegExp(`\\.(?:${UNCALLED.join("|")})\\b`);
    for (const file of Object.values(bundle)) {
      const name = file.type === "chunk" && /\.c?js$/.test(file.fileName) && mention.exec(file.code)?.[0];
      if (name) this.error(`${file.fileName} uses ${name}. Take it out of UNCALLED.`);
    }
  },
};

const CANNOT_RUN = "enhance cannot run this schema. Do the page and the server have the same version of parambind?";

/** The server has built the same schema, and would have thrown these with their texts. */
const withoutMistakes: Rolldown.Plugin = {
  name: "without-mistakes",
  transform(code) {
    const isMistake = (text: string): boolean => /^new (?:Schema|Expression)Error\(/.test(text);
    if (!/new (?:Schema|Expression)Error\(/.test(code)) return undefined;
    const nodes = nodesIn(this.parse(code, { lang: "ts" }));
    const mistakes = nodes.filter(
      ({ type, start, end }) => type === "NewExpression" && isMistake(code.slice(start, end)),
    );
    const throws = nodes.filter(
      ({ type, argument }) => type === "ThrowStatement" && argument && mistakes.includes(argument),
    );
    // The constants just before a `throw` are parts of its text.
    const constants = nodes.filter(({ type }) => type === "VariableDeclaration");
    const partsBefore = ({ start }: Syntax): Syntax[] => {
      const part = constants.find(({ end }) => end <= start && code.slice(end, start).trim() === "");
      return part ? [part, ...partsBefore(part)] : [];
    };
    return edited(code, [...mistakes, ...throws.flatMap(partsBefore)], (_text, { type }) =>
      type === "NewExpression" ? `new TypeError("${CANNOT_RUN}")` : "",
    );
  },
};

/** A folder that needs nothing outside it, so that a page can load it without a bundler. */
export const browserBuild: UserConfig = {
  entry: { browser: "packages/adapters/src/browser/index.ts" },
  outDir: "dist/browser",
  tsconfig: "packages/adapters/src/browser/tsconfig.json",
  platform: "browser",
  format: ["esm", "cjs"],
  target: "es2022",
  dts: true,
  minify: true,
  treeshake: { moduleSideEffects: false, propertyReadSideEffects: false, manualPureFunctions: OPTION_CHECKS },
  fixedExtension: false,
  deps: { alwaysBundle: () => true, onlyBundle: false },
  plugins: [
    withoutUncalled,
    withoutMistakes,
    onlyBinding([], { isCopy: true }),
    licences,
    browserNames,
    withoutBareImports,
  ],
  // Rolldown asks for this beside `includeDependenciesRecursively`. The entry is in no group, so it exports no more.
  inputOptions: { preserveEntrySignatures: "allow-extension" },
  outputOptions: {
    codeSplitting: {
      includeDependenciesRecursively: false,
      // Each file is compressed alone, so all that every page needs is in one.
      groups: [{ name: "engine", tags: ["$initial"], test: /\.[jt]s$(?<!\.d\.ts|browser[\\/]index\.ts)/ }],
    },
  },
  checks: { pluginTimings: false },
};
