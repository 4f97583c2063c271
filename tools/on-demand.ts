/**
 * Lets a bundler drop the parts of the engine that only containers and extras reach. It cannot find them itself: it
 * keeps every method of a class, and both sides of a test such as `node.isTyped`. So the small build moves them into one
 * function, which the first container or extra calls. `test/package/mini.test.ts` runs a bundle that lacks it.
 */
import type { Rolldown } from "tsdown";
import { edited, nodesIn, statementsIn, type Syntax } from "./syntax.ts";

/** Every container is made by the first of these functions, and every extra goes through the second. */
const GATES = ["container", "use"];

/** Until then, each of these gives `undefined`. */
const FUNCTIONS = [
  ...[
    "blankRowRefuser",
    "convertedLong",
    "directNamesOf",
    "doubleOf",
    "fullWidthReader",
    "holdsPlainLists",
    "isDropped",
  ],
  ...["shapeOfContainer", "takesKeysLiterally", "unlessTypedEmpty"],
];

/** Methods by their class, and texts by their catalogue. */
const MEMBERS: Readonly<Record<string, RegExp>> = {
  Node: /^(?:beans|factoryParams|inheriting|inlineUnions|inner|isNamedIn|item|params|variants)$/,
  Run: /^(?:adopt|refuse|retrial|trial)$/,
  ErrorList: /^absorb$/,
  ValueCount: /^(?:adopt|restart|trial)$/,
  Place: /^item$/,
  Interpreter: /^loopOf$/,
  FlatReader: /^learn$/,
  english: /^body\.|\.(?:query|unindexed|items|entities)$/,
};

/** What stays in a node's place, and the statement that puts it back. */
type Move = (text: string) => readonly [stays: string, putsBack: string];

function movesIn(statement: Syntax): [Syntax, Move][] {
  const [declared = statement] = statement.declarations ?? [];
  const name = declared.id?.name ?? "";
  if (FUNCTIONS.includes(name)) {
    const assignment = (text: string): string => (declared.init ? text.replace(/^\w+ /, "") : `${name} = ${text};`);
    return [[statement, (text) => [`function ${name}() {}`, assignment(text)]]];
  }
  if (!Object.hasOwn(MEMBERS, name)) return [];
  return nodesIn(declared).flatMap((member): [Syntax, Move][] => {
    const key = member.type === "MethodDefinition" ? member.key?.name : member.key?.value;
    if (typeof key !== "string" || !MEMBERS[name]?.test(key)) return [];
    return member.type === "MethodDefinition"
      ? [[member, (text) => ["", `${name}.prototype.${key} = function ${text};`]]]
      : [[member, (text) => ["...{}", `Object.assign(${name}, { ${text} });`]]];
  });
}

/** The plugin, for the entry's own file. */
export const onDemand: Rolldown.Plugin = {
  name: "on-demand",
  renderChunk(code, { isEntry }) {
    if (!isEntry) return undefined;
    const statements = statementsIn(this.parse(code));
    const gates = statements.filter(({ id }) => GATES.includes(id?.name ?? ""));
    if (gates.length !== GATES.length) this.error(`The small build needs the functions ${GATES.join(" and ")}.`);
    const moves = new Map(statements.flatMap(movesIn));
    const moved: string[] = [];
    const rest = edited(code, [...gates, ...moves.keys()], (text, node) => {
      const move = moves.get(node);
      if (!move) return text.replace(") {", ") {\n\tcompleteEngine();");
      const [stays, putsBack] = move(text);
      moved.push(putsBack);
      return stays;
    });
    const body = ["if (isEngineComplete) return;", "isEngineComplete = true;", ...moved].join("\n\t");
    return `var isEngineComplete;\nfunction completeEngine() {\n\t${body}\n}\n${rest}`;
  },
};
