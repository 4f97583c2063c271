import { revalidateLogic, useForm, type AnyFieldApi } from "@tanstack/react-form";
import { standard, type InferInput } from "parambind/mini";
import { useRef, type ChangeEvent } from "react";
import { coffees, order } from "../order.ts";
import { Alert, focusFirstError, Input, Line, Lines, Save, Select } from "../page/controls.tsx";
import { postOrder } from "../post.ts";

const schema = standard(order, { read: "form" });
const blank = { coffee: "", kilos: "" };
const defaultValues: InferInput<typeof order, "form"> = { email: "", lines: [blank], logo: null, terms: false };

const common = (field: AnyFieldApi) => ({
  name: field.name,
  error: field.state.meta.errors[0]?.message,
});
const text = (field: AnyFieldApi) => ({
  ...common(field),
  value: field.state.value,
  onChange: (event: ChangeEvent<HTMLInputElement | HTMLSelectElement>) => field.handleChange(event.target.value),
});

export function TanStackForm({ onSaved }: { onSaved: (id: number) => void }) {
  const element = useRef<HTMLFormElement>(null);
  const form = useForm({
    defaultValues,
    validationLogic: revalidateLogic(),
    validators: {
      onDynamic: schema,
      async onSubmitAsync() {
        const answer = await postOrder(new FormData(element.current ?? undefined));
        if (!answer.errors) return onSaved(answer.id);
        // TanStack Form spells `lines[0].kilos` as the errors do.
        const { "": whole, ...fields } = Object.fromEntries(answer.errors.map((error) => [error.field, error]));
        return { form: whole?.message, fields };
      },
    },
    onSubmitInvalid: () => focusFirstError(element.current),
  });

  return (
    <form
      noValidate
      ref={element}
      onSubmit={(event) => {
        event.preventDefault();
        // Otherwise an error from the server blocks every submit until that very field is changed.
        form.setErrorMap({ onSubmit: { fields: {} } });
        void form.handleSubmit();
      }}
    >
      <form.Field name="email">{(field) => <Input label="Email" type="email" {...text(field)} />}</form.Field>
      <form.Field name="lines" mode="array">
        {(lines) => (
          <Lines
            error={common(lines).error}
            add={{ onClick: () => lines.pushValue(blank), disabled: lines.state.value.length >= 5 }}
          >
            {lines.state.value.map((_, index) => (
              <Line key={index} label={`Line ${index + 1}`} remove={{ onClick: () => lines.removeValue(index) }}>
                <form.Field name={`lines[${index}].coffee`}>
                  {(field) => <Select label="Coffee" options={["", ...coffees]} {...text(field)} />}
                </form.Field>
                <form.Field name={`lines[${index}].kilos`}>
                  {(field) => <Input label="Kilos" inputMode="decimal" {...text(field)} />}
                </form.Field>
              </Line>
            ))}
          </Lines>
        )}
      </form.Field>
      <form.Field name="logo">
        {(field) => (
          <Input
            label="Logo for the bags"
            type="file"
            onChange={(event) => field.handleChange(event.target.files)}
            {...common(field)}
          />
        )}
      </form.Field>
      <form.Field name="terms">
        {(field) => (
          <Input
            label="I accept the terms"
            type="checkbox"
            checked={field.state.value === true}
            onChange={(event) => field.handleChange(event.target.checked)}
            {...common(field)}
          />
        )}
      </form.Field>
      <form.Subscribe>
        {({ errorMap, isSubmitting }) => (
          <>
            <Alert>{typeof errorMap.onSubmit === "string" && errorMap.onSubmit}</Alert>
            <Save isPending={isSubmitting} />
          </>
        )}
      </form.Subscribe>
    </form>
  );
}
