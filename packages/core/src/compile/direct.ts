/** Generates the function for a whole input whose keys are spelled as the schema declares them. */
import { joined, js, Program } from "@parambind/expressions/internal";
import { Branch } from "../input/branch.ts";
import { DIRECT_KEYS_MASK, type FlatReader } from "../input/flat.ts";
import type { BeanPlan } from "../runtime/bean/plan.ts";
import type { Start } from "../runtime/binder.ts";
import { OUTSIDE } from "../runtime/place.ts";
import { membersCode } from "./bean.ts";
import { variableOf } from "./object.ts";
import { hasOwnCode, isPlainCode, ownCode } from "./read.ts";
import { IN_FUNCTION } from "./site.ts";
import { partialCode } from "./checks.ts";

/** It reads each member straight from the input. One key in another spelling, and the input is left to `scanning`. */
export function generateDirect(plan: BeanPlan, reader: FlatReader, scanning: Start): Start {
  const program = new Program();
  const { node, members } = plan;
  const otherwise = js`return ${program.constant(scanning, "scanning")}(input, run);`;
  const self = program.constant(reader, "reader");
  const depth = Math.max(...members.map(({ steps }) => steps.length));
  const read = members.map(
    ({ steps }, position) => js`${variableOf(node.type, position)} = ${ownCode(js`input`, steps.join("."), program)};`,
  );
  // An input with as many keys as it has declared names has no others. Counting is faster than looking at each.
  const names = new Set(members.map(({ steps }) => steps.join(".")));
  const declared = Array.from(names, (name) => js`(${hasOwnCode(js`input`, name, program)} ? 1 : 0)`);
  return program.run(js`const at = ${program.constant(OUTSIDE, "outside")};
  const sent = ${program.constant(new Branch(plan.level), "nothingElse")};
  let getsOtherKeys = false;
  return function bindInput(input, run) {
    if (typeof input !== "object" || input === null || !${isPlainCode(js`input`, program)} || !${self}.wasDirect) ${otherwise}
    ${plan.schedule ? js`if (${partialCode(plan)}) ${otherwise}` : js``}
    let keys = 0;
    if (!getsOtherKeys) {
      for (const key in input) keys++;
      if (keys !== ${joined(declared, js` + `)}) getsOtherKeys = true;
    }
    if (getsOtherKeys) {
      keys = 0;
      for (const key in input) {
        if (key !== ${program.constant(reader.directKeys, "directKeys")}[keys & ${DIRECT_KEYS_MASK}] && !${self}.learn(key, keys)) ${otherwise}
        keys++;
      }
    }
    if (keys > run.settings.limits.keys || ${depth} > run.settings.limits.depth) ${otherwise}
    let here;
    ${membersCode(plan, js`${read}`, IN_FUNCTION, program)}
  };`);
}
