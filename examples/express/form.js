// What a page needs to know of each field, whether it shows a stored object or a form that was refused.
import { fieldErrors, inputAttributes, toParams } from "parambind/forms";

function formOf(schema, names, textsOf, errors) {
  const messages = fieldErrors(errors);
  return {
    messages,
    field: (field) => ({
      attributes: inputAttributes(schema, field),
      texts: textsOf(field),
      errors: messages[field] ?? [],
    }),
    /** The indexes of a list's rows. Errors go by those that were sent, so gaps are not closed. */
    rows(list) {
      const inList = names.filter((name) => name.startsWith(`${list}[`));
      return [...new Set(inList.map((name) => Number.parseInt(name.slice(list.length + 1))))];
    },
  };
}

export function storedForm(schema, object, errors = []) {
  const params = toParams(object, schema);
  return formOf(schema, [...params.keys()], (field) => params.getAll(inputAttributes(schema, field).name), errors);
}

/** The field of the input that an error belongs beside: a multi-select sends `interests`, and `interests[1]` fails. */
function inputOf(field, names) {
  return names.find((name) => field.startsWith(`${name}[`) || field.startsWith(`${name}.`)) ?? field;
}

export function rejectedForm(schema, { sent, errors }) {
  const names = Object.keys(sent);
  const byInput = errors.map(({ field, message }) => ({ field: inputOf(field, names), message }));
  return formOf(schema, names, (field) => sent[field] ?? [], byInput);
}
