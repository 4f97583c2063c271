// parambind beside its peers. It goes through the public `validate`, with every check on.
import { formsOf, nestOrder, nestUser, peers, zodSchemas } from "./peers.js";
import { EXPRESSION, USER_NAME } from "./workloads.js";

async function parambind(options) {
  const { bean, jsonText, p, sources, urlencoded, validate } = await import("parambind");
  const { accountSchema, orderSchema, signupSchema, text } = await import("./schemas.js");
  const [signup, order] = [signupSchema(), orderSchema()];
  const [account, rows] = [accountSchema(), orderSchema(1000)];
  const article = bean({ title: text(1, 80), text: text(1, 50_000) });
  const locals = { user: 7 };
  const routed = signup.extend({
    userName: text(5, 30, { match: USER_NAME, source: "header" }),
  });
  const conditional = signup.extend({ guardian: p.string({ mandatoryIf: "bean.age < 15" }) });
  const forms = formsOf({
    text: (max) => text(1, max),
    int: (maxValue) => p.int({ mandatory: true, minValue: 0, maxValue }),
    number: (maxValue) => p.number({ mandatory: true, minValue: 0, maxValue }),
    boolean: () => p.boolean({ mandatory: true }),
  }).map((fields) => bean(fields));
  return {
    signup: (map) => validate(map, signup, options).value,
    "signup-options": (map) => validate(map, signup, options ?? { locale: "de", locals }).value,
    "signup-wire": (form) => validate(urlencoded(form), signup, options).value,
    "signup-request": (form) =>
      validate(sources({ path: {}, query: urlencoded(""), body: urlencoded(form) }), signup, options).value,
    "signup-routed": ({ path, header, form }) =>
      validate(sources({ path, header, query: urlencoded(""), body: urlencoded(form) }), routed, options).value,
    "signup-if": (map) => validate(map, conditional, options).value,
    "signup-shuffled": (form) => validate(urlencoded(form), signup, options).value,
    "signup-invalid": (map) => validate(map, signup, options).errors.filter(({ message }) => message.length > 0).length,
    order: (map) => validate(map, order, options).value,
    "order-wire": (form) => validate(urlencoded(form), order, options).value,
    json: (json) => validate(json, order, options).value,
    "json-wire": (bytes) => validate(jsonText(bytes), order, options).value,
    "json-rows": (bytes) => validate(jsonText(bytes), rows, options).value,
    "json-prose": (bytes) => validate(jsonText(bytes), article, options).value,
    account: (form) => validate(urlencoded(form), account, options ?? { locale: "de", locals }).value,
    "fifty-json": ({ form, sent }) => validate(jsonText(sent), forms[form], options).value,
    fifty: ({ form, sent }) => validate(sent, forms[form], options).value,
    "fifty-wire": ({ form, sent }) => validate(urlencoded(sent), forms[form], options).value,
  };
}

export const contenders = {
  async parambind() {
    const { compileExpression } = await import("parambind/expressions");
    return { ...(await parambind()), expression: compileExpression(EXPRESSION) };
  },
  interpreter: () => parambind({ compile: false }),
  async fromClass() {
    const { validate } = await import("parambind");
    const { fromClass } = await import("parambind/class");
    const { Order, User } = await import("./classes.js");
    const [user, order] = [fromClass(User), fromClass(Order)];
    return {
      signup: (map) => validate(nestUser(map), user).value,
      order: (map) => validate(nestOrder(map), order).value,
      json: (json) => validate(json, order).value,
    };
  },
  async "p.from"() {
    const { p, urlencoded, validate } = await import("parambind");
    const order = p.from((await zodSchemas((_, schema) => schema)).typedOrder);
    return { "order-wire": (form) => validate(urlencoded(form), order).value };
  },
  ...peers,
};
