import { toNestErrors } from "@hookform/resolvers";
import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { standard, type InferInput } from "parambind/mini";
import type { FormError } from "parambind/forms";
import { useState, type SubmitEvent } from "react";
import { useFieldArray, useForm, type FieldErrors } from "react-hook-form";
import { coffees, order } from "../order.ts";
import { Alert, Input, Line, Lines, Save, Select } from "../page/controls.tsx";
import { postOrder } from "../post.ts";

type State = InferInput<typeof order, "form">;

const resolver = standardSchemaResolver(standard(order, { read: "form" }));
const blank = { coffee: "", kilos: "" };

/** `["lines", 0, "kilos"]` is `lines.0.kilos` here, and the form as a whole is `root`. */
function nested(errors: FormError[]): FieldErrors<State> {
  const flat = errors.map(({ path, code, message }) => [path.join(".") || "root", { type: code, message }]);
  return toNestErrors(Object.fromEntries(flat), { fields: {}, shouldUseNativeValidation: false });
}

export function HookForm({ onSaved }: { onSaved: (id: number) => void }) {
  const [serverErrors, setServerErrors] = useState<FieldErrors<State>>();
  const { control, formState, handleSubmit, register } = useForm({
    resolver,
    defaultValues: { email: "", lines: [blank], terms: false },
    errors: serverErrors,
  });
  const { errors, isSubmitting } = formState;
  const lines = useFieldArray({ control, name: "lines" });

  function save(event: SubmitEvent<HTMLFormElement>) {
    const typed = new FormData(event.currentTarget);
    return handleSubmit(async () => {
      const answer = await postOrder(typed);
      if (answer.errors) setServerErrors(nested(answer.errors));
      else onSaved(answer.id);
    })(event);
  }

  return (
    <form noValidate onSubmit={save}>
      <Input label="Email" type="email" error={errors.email?.message} {...register("email")} />
      <Lines
        error={errors.lines?.root?.message ?? errors.lines?.message}
        add={{ onClick: () => lines.append(blank), disabled: lines.fields.length >= 5 }}
      >
        {lines.fields.map(({ id }, index) => (
          <Line key={id} label={`Line ${index + 1}`} remove={{ onClick: () => lines.remove(index) }}>
            <Select
              label="Coffee"
              options={["", ...coffees]}
              error={errors.lines?.[index]?.coffee?.message}
              {...register(`lines.${index}.coffee`)}
            />
            <Input
              label="Kilos"
              inputMode="decimal"
              error={errors.lines?.[index]?.kilos?.message}
              {...register(`lines.${index}.kilos`)}
            />
          </Line>
        ))}
      </Lines>
      <Input label="Logo for the bags" type="file" error={errors.logo?.message} {...register("logo")} />
      <Input label="I accept the terms" type="checkbox" error={errors.terms?.message} {...register("terms")} />
      <Alert>{errors.root?.message}</Alert>
      <Save isPending={isSubmitting} />
    </form>
  );
}
