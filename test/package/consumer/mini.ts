// Compiled with `declaration: true`, so every type of a mini schema must be nameable through that entry point alone.
import * as p from "parambind/mini";

export const order = p.bean({
  email: p.email({ mandatory: true }),
  size: p.enum(["s", "m"]),
  lines: p.list(p.bean({ qty: p.int({ default: 1 }), due: p.date() })),
  pet: p.union("kind", { cat: p.bean({}) }),
});
export const result = p.validate(p.urlencoded(""), order);
export const resolver = p.standard(order, { read: "form" });
export const calls = p.configure({ partial: true });
export const extras = [p.conditions, p.readForm];

export const right: p.Infer<typeof order> = { email: "a@example.org", size: "m", lines: [{ qty: 1 }] };
// @ts-expect-error -- the email is mandatory
export const wrong: p.Infer<typeof order> = {};
