import { submit } from "parambind/forms";
import { Form, redirect, useActionData, useNavigation, type ActionFunctionArgs } from "react-router";
import { order } from "../order.ts";
import { postOrder } from "../post.ts";
import { Fields } from "./fields.tsx";

export async function action({ request }: ActionFunctionArgs) {
  const typed = await request.formData();
  const form = await submit(typed, order);
  if (!form.done) return form.state;
  const answer = await postOrder(typed);
  return answer.errors ? { ...form.state, errors: answer.errors } : redirect(`/orders/${answer.id}`);
}

export function RouterForm() {
  const state = useActionData<typeof action>();
  const isPending = useNavigation().state !== "idle";
  return (
    <Form noValidate method="post" encType="multipart/form-data">
      <Fields state={state} isPending={isPending} />
    </Form>
  );
}
