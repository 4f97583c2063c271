// Starts a server, sends it a good and a bad sign-up form, prints the answers and exits.
import { once } from "node:events";
import { createServer } from "node:http";
import { bean, p } from "parambind";
import { handle } from "parambind/http";

const signup = bean(
  {
    userName: p.string({ mandatory: true, minLength: 5 }),
    email: p.email({ mandatory: true, attributeName: "emailAddress" }),
    country: p.int({ attributeName: "country.id" }),
    "address.city": p.string(),
    newsletter: p.boolean(),
    password: p.string({ mandatory: true, transient: true }),
    confirmPassword: p.string({ mandatory: true, transient: true }),
  },
  {
    expressions: [
      { value: "bean.password == bean.confirmPassword", field: "confirmPassword", message: "The passwords differ" },
    ],
  },
);

const server = createServer(
  handle(signup, (user, _request, response) => {
    response.setHeader("content-type", "application/json");
    response.end(JSON.stringify(user));
  }),
);
await once(server.listen(0, "127.0.0.1"), "listening");

async function send(form) {
  const response = await fetch(`http://127.0.0.1:${server.address().port}/signup`, {
    method: "POST",
    body: new URLSearchParams(form),
  });
  const body = await response.json();
  console.log(`POST ${form}\n${response.status}`);
  if (response.ok) console.log(body, "\n");
  else for (const { field, code, message } of body.errors) console.log(`  ${field}: ${message} (${code})`);
}

await send(
  "userName=grace&email=grace@example.org&country=47&address.city=Oslo&newsletter=false&password=s3cret&confirmPassword=s3cret",
);
await send("userName=al&country=Norway&password=s3cret&confirmPassword=secret");
server.close();
