import { formOf, type Field, type FormState, type HiddenInput } from "parambind/forms";
import { useEffect, useRef, useState } from "react";
import { order } from "../order.ts";
import { Alert, focusFirstError, Input, Line, Lines, Save, Select } from "../page/controls.tsx";

const hidden = (inputs: readonly HiddenInput[]) => inputs.map((input) => <input key={input.name} {...input} />);

function Control({ field }: { field: Field }) {
  const props = { ...field.props, label: field.label, error: field.errors[0] };
  const options = field.options.map(({ value }) => value);
  return (
    <>
      {hidden(field.hidden)}
      {field.element === "select" ? <Select options={options} {...props} /> : <Input {...props} />}
    </>
  );
}

/** The inside of the form: blank, or as `submit` left it. */
export function Fields({ state, isPending }: { state: FormState | undefined; isPending: boolean }) {
  const form = formOf(order, { state });
  const lines = form.rows("lines");

  // An input ignores a new `defaultValue` once it has been typed in, so a row button gives the rows new keys.
  const [drawn, setDrawn] = useState({ change: state?.change, edition: 0 });
  if (state?.change && state.change !== drawn.change) setDrawn({ change: state.change, edition: drawn.edition + 1 });

  // Enter presses a form's first submit button, which must not be a row's.
  const first = useRef<HTMLButtonElement>(null);
  useEffect(() => focusFirstError(first.current?.form), [state]);

  return (
    <>
      <button ref={first} hidden disabled={isPending} />
      <Control field={form.field("email")} />
      <Lines error={form.field("lines").errors[0]} add={lines.add}>
        {lines.items.map((row) => (
          <Line key={`${drawn.edition} ${row.key}`} label={row.label} remove={row.remove}>
            <Control field={form.field(`${row.field}.coffee`)} />
            <Control field={form.field(`${row.field}.kilos`)} />
          </Line>
        ))}
      </Lines>
      {hidden(lines.hidden)}
      <Control field={form.field("logo")} />
      <Control field={form.field("terms")} />
      <Alert>{form.errors.find(({ field }) => field === "")?.message}</Alert>
      <Save isPending={isPending} />
    </>
  );
}
