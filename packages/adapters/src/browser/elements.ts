/** Finds and changes the elements that `renderForm` drew. */

/** The element with this id in the tree of `form`: a document, a shadow tree, or some elements that are in no page. */
export function byId(form: HTMLFormElement, id: string): HTMLElement | null {
  // No other kind of node has a form in it.
  const root = form.getRootNode() as Document | DocumentFragment | Element;
  return root instanceof Element ? root.querySelector(`[id="${CSS.escape(id)}"]`) : root.getElementById(id);
}

/** A new element that holds text. */
export function made(
  tag: string,
  attributes: Readonly<Record<string, string>>,
  ...content: (string | Node)[]
): HTMLElement {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...content);
  return element;
}

/** Sets an attribute, or removes it for `undefined`. */
export function setAttribute(element: Element, name: string, value: string | undefined): void {
  if (value === undefined) element.removeAttribute(name);
  else if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

/** Sets an element's text. Text that is the same is left alone, or a screen reader would say it again. */
export function setText(element: Element | null | undefined, text: string): void {
  if (element && element.textContent !== text) element.textContent = text;
}

/** Moves the focus to the first control in an element that a person can use. */
export function focusIn(element: Element, options?: FocusOptions): void {
  const controls = element.querySelectorAll<HTMLElement>("input:not([type=hidden]), select, textarea, button");
  [...controls].find((control) => !control.closest("[hidden], :disabled"))?.focus(options);
}

/** An element and all those in it, in its templates too. */
export function everyElement(root: Element): Element[] {
  const inner = root instanceof HTMLTemplateElement ? root.content : root;
  return [root, ...Array.from(inner.children).flatMap(everyElement)];
}
