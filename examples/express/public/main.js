import { enhance } from "/parambind/browser.js";

await enhance(document.querySelector("form"));
