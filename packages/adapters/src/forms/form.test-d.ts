import { bean, p } from "@parambind/core";
import { expectTypeOf, it } from "vitest";
import { formOf, renderForm, submit, type Form } from "../forms.ts";

const order = bean({
  country: p.int({ attributeName: "country.id", mandatory: true }),
  lines: p.list(bean({ parts: p.list(bean({ qty: p.int() })) })),
  limits: p.map(bean({ max: p.int() })),
});

it("knows a form's fields by the names that the client sends", () => {
  const form = formOf(order);
  form.field("country");
  for (const line of form.rows("lines").items) {
    for (const part of form.rows(`${line.field}.parts`).items) form.field(`${part.field}.qty`);
  }
  for (const { field } of form.rows("limits").items) form.field(`${field}.max`);
  // @ts-expect-error -- it is the attribute's name
  form.field("country.id");
  // @ts-expect-error -- misspelt
  renderForm(form, { sections: { Where: ["county"] } });
  expectTypeOf(form).toExtend<Form>();
});

it("has the value only once it is done", async () => {
  const form = await submit(new FormData(), order);
  if (form.done) expectTypeOf(form.value.country).toEqualTypeOf<{ id: number }>();
  else expectTypeOf(form.value).toBeUndefined();
  renderForm(form);
});
