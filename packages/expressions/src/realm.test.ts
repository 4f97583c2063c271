import { runInNewContext, runInThisContext } from "node:vm";
import { expect, it } from "vitest";
import { isBytes, isDate, isMap, isPlain, isRegExp, isSet } from "./realm.ts";

const tests = Object.entries({ isBytes, isDate, isMap, isPlain, isRegExp, isSet });
const posing = (tag) => `new (class { [Symbol.toStringTag] = "${tag}" })`;

it.each([
  ["new Date()", ["isDate"]],
  ["new (class extends Map {})", ["isMap"]],
  ["new Set()", ["isSet"]],
  ["/a/", ["isRegExp"]],
  ["new Uint8Array(1)", ["isBytes"]],
  ["({})", ["isPlain"]],
  ["Object.create(null)", ["isPlain"]],
  ["Object.create({})", []],
  ["Object.create(Object.create(null))", []],
  ["Object.create((class extends null {}).prototype)", []],
  ["new (class {})", []],
  ["new Uint16Array(1)", []],
  ["[]", []],
  ["null", []],
  ...["Date", "Map", "Set", "RegExp", "Uint8Array"].map((tag) => [posing(tag), []]),
])("tells what %s is, in this realm and in another", (code, passed) => {
  for (const value of [runInThisContext(code), runInNewContext(code)]) {
    expect(tests.filter(([, test]) => test(value)).map(([name]) => name)).toEqual(passed);
  }
});
