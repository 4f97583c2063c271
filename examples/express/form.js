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

export function rejectedForm(schema, { sent, errors }) {
  return formOf(schema, Object.keys(sent), (field) => sent[field] ?? [], errors);
}
