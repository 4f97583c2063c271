/** Generates the parts of the JSON reader that only code can make fast. Nothing that a client sent is written into it. */
import { joined, js, Program } from "@parambind/expressions/internal";
import { KeyOrders, type MakeObject } from "../input/json-keys.ts";
import { jsonReader, SHORT_TEXT, type JsonReader, type MakeText } from "../input/json-reader.ts";
import { keepsTextFor } from "../input/json.ts";
import { isBean, type Definition } from "../model/definition.ts";
import { everyParam } from "../model/visit.ts";

function generateMaker(names: readonly string[]): MakeObject {
  const properties = names.map((name, position) => js`${name}: values[start + ${position}]`);
  return new Program().run(js`return function makeObject(values, start) {
    return { ${joined(properties, js`, `)} };
  };`);
}

/** `String.fromCharCode` is fast only with its arguments written out. */
function generateTextMaker(bytes: Uint8Array): MakeText {
  const program = new Program();
  const buffer = program.constant(bytes, "bytes");
  const makers = Array.from({ length: SHORT_TEXT + 1 }, (_, length) => {
    const codes = Array.from({ length }, (_, position) => js`${buffer}[start + ${position}]`);
    return js`(start) => String.fromCharCode(${joined(codes, js`, `)})`;
  });
  return program.run(js`const makers = [${joined(makers, js`,\n`)}];
  return function makeText(start, length) {
    return makers[length](start);
  };`);
}

let read: JsonReader | undefined;

/** Reads the JSON that is sent for a schema. It gives `undefined` for what it leaves to `parseJson`. */
export function generateJsonReader(schema: Definition): (json: string | Uint8Array) => unknown {
  const names = everyParam(schema).flatMap((param) =>
    (isBean(param) ? param.type.members : []).flatMap(({ steps }) => steps),
  );
  const orders = new KeyOrders(new Set(names.filter((name) => !(name in Object.prototype))), generateMaker);
  const keepsText = keepsTextFor(schema);
  const shared = (read ??= jsonReader(generateTextMaker));
  return (json) => shared(json, orders, keepsText);
}
