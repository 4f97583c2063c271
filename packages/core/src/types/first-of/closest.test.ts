import { bean, p, urlencoded } from "parambind";
import { expect, it } from "vitest";
import { errors, outcomeOf } from "../../testing/outcome.ts";

const ip = p.ip({ mandatory: true });
const choices = [p.int(), bean({ first: ip, last: ip }), bean({ cidr: p.ip({ mandatory: true, cidr: true }) })];
const schema = bean({ range: p.firstOf(choices, { errors: "closest", mandatory: true }) });

it.each([
  ["range.first=192.0.2.1", errors("range.last: mandatory")],
  ["range.first=&range.last=&range.cidr=x", errors("range.cidr: invalid.format")],
  ["range.other=1", errors("range.first: mandatory", "range.last: mandatory")],
  ["range=x", errors("range: invalid.format")],
  ["range.first=192.0.2.1&range.cidr=192.0.2.0/24", { range: { cidr: "192.0.2.0/24" } }],
])("gives the errors of the closest bean for %s", (form, expected) => {
  expect(outcomeOf(urlencoded(form), schema)).toEqual(expected);
});
