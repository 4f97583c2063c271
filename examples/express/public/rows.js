// Adds and removes rows. Binding closes the gaps between indexes, so no row is ever renumbered.
for (const list of document.querySelectorAll("[data-rows]")) {
  const template = list.querySelector("template");
  const add = list.querySelector("[data-add]");
  let next = Number(template.dataset.next);

  add.addEventListener("click", () => {
    const rows = list.querySelector("ul");
    // The template is row 0. Its index stands between brackets in a name, and between hyphens in an id.
    const index = new RegExp(`(?<=${list.id}[[-])0(?=[\\]-])`, "g");
    rows.insertAdjacentHTML("beforeend", template.innerHTML.replace(index, next++));
    rows.lastElementChild.querySelector("input").focus();
  });

  list.addEventListener("click", ({ target }) => {
    if (!target.matches("[data-remove]")) return;
    target.closest("li").remove();
    add.focus();
  });
}
