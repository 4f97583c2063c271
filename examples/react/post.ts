import type { FormError } from "parambind/forms";

export type Answer = { id: number; errors?: undefined } | { errors: FormError[] };

const message = "No answer came from the server. What you entered is still here.";
const unanswered: Answer = { errors: [{ field: "", path: [], code: "no.answer", message }] };

/** Posts a form as it was typed. The answer has the new order's id, or errors. */
export async function postOrder(body: FormData): Promise<Answer> {
  try {
    const response = await fetch("/api/orders", { method: "POST", body });
    const answer: Answer = await response.json();
    return response.ok || answer.errors ? answer : unanswered;
  } catch {
    return unanswered;
  }
}
