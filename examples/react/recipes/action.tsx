import { submit, type FormState } from "parambind/forms";
import { startTransition, useActionState, type SubmitEvent } from "react";
import { order } from "../order.ts";
import { postOrder } from "../post.ts";
import { Fields } from "./fields.tsx";

export function ActionForm({ onSaved }: { onSaved: (id: number) => void }) {
  const [state, action, isPending] = useActionState(async (_: FormState | undefined, typed: FormData) => {
    const form = await submit(typed, order);
    if (!form.done) return form.state;
    const answer = await postOrder(typed);
    if (!answer.errors) onSaved(answer.id);
    return { ...form.state, errors: answer.errors ?? [] };
  }, undefined);

  // React resets a form after an action that it started itself, which would drop the chosen file.
  function withoutReset(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    const typed = new FormData(event.currentTarget, event.nativeEvent.submitter);
    startTransition(() => action(typed));
  }

  return (
    <form noValidate action={action} onSubmit={withoutReset}>
      <Fields state={state} isPending={isPending} />
    </form>
  );
}
