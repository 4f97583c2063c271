import * as p from "parambind/mini";

p.use(p.readForm, p.numberLocale);

export const coffees = ["Huila", "Sidamo", "Tarrazú"] as const;

export const line = p.bean({
  coffee: p.enum(coffees, { label: "Coffee", mandatory: true }),
  // Written the German way: "1,125" is bound as "1.125".
  kilos: p.decimal({ label: "Kilos", mandatory: true, numberLocale: "de", greaterThan: 0, scale: 3 }),
});

export const linesOf = (row: typeof line) =>
  p.list(row.with({ label: "Line" }), {
    label: "Lines",
    mandatory: true,
    maxItems: 5,
    messages: { mandatory: "Fill in a line" },
  });

export const order = p.bean({
  email: p.email({ label: "Email", mandatory: true, attributeName: "customer.email" }),
  lines: linesOf(line),
  logo: p.file({ label: "Logo for the bags", accepts: "png, jpg, jpeg", maxFileSize: "1MB" }),
  terms: p.checkbox({ label: "I accept the terms", mandatory: true, transient: true, message: "Accept the terms" }),
});
