import booking from "../samples/booking.json";
import invoice from "../samples/invoice.json";
import outline from "../samples/outline.json";
import signUp from "../samples/sign-up.json";
import { readDefinition } from "./definition.js";
import { colour, showMistake } from "./editor.js";
import { byId, element } from "./elements.js";
import { posted, showForm } from "./form.js";

/** Each sample's definition, and what its form starts with. */
const SAMPLES = {
  Invoice: [
    invoice,
    "customer=Ada Lovelace&company=on&vatId=GB123456789&due=2030-06-01" +
      "&lines[0][item]=Ink&lines[0][qty]=3&lines[0][price]=4.50&lines[1][item]=Paper&lines[1][qty]=2&lines[1][price]=12.00",
  ],
  "Sign-up": [signUp, ""],
  Booking: [booking, "guests=2&from=2030-06-01&to=2030-06-08&method=card"],
  Outline: [outline, "title=A book&parts[0][title]=First part&parts[0][parts][0][title]=First chapter"],
};

const input = byId("definition");
let pause;

/** While the definition has a mistake, the form of the last one that had none stays. */
async function update(data) {
  const { schema, mistake } = readDefinition(input.value);
  showMistake(mistake);
  byId("stale").hidden = !mistake;
  if (schema) await showForm(schema, data);
}

function start([definition, texts]) {
  clearTimeout(pause);
  input.value = definition.trimEnd();
  colour();
  input.closest(".scroller").scrollTop = 0;
  return update(new URLSearchParams(texts));
}

input.addEventListener("input", () => {
  colour();
  clearTimeout(pause);
  pause = setTimeout(() => update(posted()), 250);
});

for (const [name, sample] of Object.entries(SAMPLES)) {
  const checked = sample === SAMPLES.Invoice;
  const radio = element("input", { type: "radio", name: "sample", checked, onchange: () => start(sample) });
  byId("samples").append(element("label", {}, radio, name));
}
await start(SAMPLES.Invoice);
