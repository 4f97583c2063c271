// The one description of the form. It drives the binding, the inputs' attributes and their first values.
import { bean, factory, p } from "parambind";
import { users } from "./users.js";

export const interests = ["books", "cooking", "hiking", "music", "travel"];

const address = bean({
  // In an edit, `nullable` is what lets an emptied box clear the stored value.
  street: p.string({ label: "street", nullable: true, trim: true, maxLength: 80 }),
  postcode: p.string({ label: "postcode", nullable: true, trim: true, maxLength: 10 }),
  city: p.string({ label: "city", mandatory: true, trim: true, maxLength: 60 }),
});

const link = bean({
  title: p.string({ label: "linkTitle", mandatory: true, trim: true, maxLength: 30 }),
  url: p.url({ label: "linkUrl", mandatory: true }),
});

// Left empty, the password stays as it is.
const secret = { sensitive: true, blank: "absent" };

export const profile = bean(
  {
    name: p.string({ label: "name", mandatory: true, trim: true, maxLength: 60 }),
    email: p.email({ label: "email", mandatory: true, attributeName: "emailAddress" }),
    born: p.date({ label: "born", nullable: true, past: true }),
    avatar: p.file({
      label: "avatar",
      accepts: "image/png,image/jpeg,image/webp",
      maxFileSize: "1MB",
      verifyContent: true,
      // An upload's temporary file goes when the response closes.
      transform: async (file) => ({ type: file.type, bytes: Buffer.from(await file.arrayBuffer()) }),
    }),
    address,
    // With `multiSelect`, a form that sends no row empties the list.
    links: p.list(link, { label: "links", multiSelect: true, maxItems: 5 }),
    interests: p.list(p.enum(interests), { label: "interests", multiSelect: true, unique: true }),
    "notify.replies": p.checkbox(),
    "notify.newsletter": p.checkbox(),
    password: p.string({ ...secret, label: "password", minLength: 12 }),
    confirmPassword: p.string({ ...secret, transient: true }),
  },
  {
    factory: factory({}, (_params, { locals }) => users.get(locals.userId)),
    expressions: [
      { value: "bean.password == bean.confirmPassword", field: "confirmPassword", messageKey: "passwordsDiffer" },
    ],
  },
);
