// The one description of the form: its inputs, its checks in the browser and on the server, and what it writes.
import { bean, factory, p, ValidationException } from "parambind";
import { users } from "./users.js";

// In an edit, `nullable` is what lets an emptied box clear the stored value.
const text = (label, maxLength, options = { mandatory: true }) =>
  p.string({ label, maxLength, trim: true, ...options });
const optional = { nullable: true };
const address = {
  street: text("street", 80, optional),
  postcode: text("postcode", 10, optional),
  city: text("city", 60),
};
const link = { id: p.uuid(), title: text("linkTitle", 30), url: p.url({ label: "linkUrl", mandatory: true }) };
const topic = p.enum(["books", "cooking", "hiking", "music", "travel"]);

const isFree = (email, { original }) => [...users.values()].every((user) => user === original || user.email !== email);
// An upload's temporary file goes when the response closes.
const kept = async (file) => ({ type: file.type, bytes: Buffer.from(await file.arrayBuffer()) });
const picture = {
  accepts: "image/png,image/jpeg,image/webp",
  maxFileSize: "1MB",
  verifyContent: true,
  transform: kept,
};

// The form carries the version that it was drawn from, so that a stale tab cannot undo another's save.
const signedIn = factory({ version: p.int({ mandatory: true }) }, ({ version }, { locals }) => {
  const user = users.get(locals.userId);
  if (user.version !== version) throw new ValidationException("", "stale", { status: 409 });
  return user;
});

export const profile = bean(
  {
    name: text("name", 60),
    email: p.email({ label: "email", mandatory: true, validator: (...all) => isFree(...all) || "taken" }),
    born: p.date({ label: "born", nullable: true, minValue: "1900-01-01", past: true }),
    avatar: p.file({ label: "avatar", description: "avatarHint", ...picture }),
    address: bean(address, { label: "address" }),
    links: p.list(bean(link, { label: "link" }), { label: "links", matchBy: "id", maxItems: 5 }),
    interests: p.list(topic, { label: "interests", description: "interestsHint", multiSelect: true, unique: true }),
    notify: bean(
      { replies: p.checkbox({ label: "replies" }), news: p.checkbox({ label: "news" }) },
      { label: "notify" },
    ),
    password: p.string({ label: "password", description: "passwordHint", sensitive: true, minLength: 12 }),
    repeat: p.string({ label: "repeat", sensitive: true, transient: true }),
  },
  {
    factory: signedIn,
    expressions: [{ value: "bean.password == bean.repeat", field: "repeat", messageKey: "differ" }],
  },
);
