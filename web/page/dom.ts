// Elements are built, never parsed, so that a name or a cell from a file stays text.

export type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

/** `tag` may carry classes: "p.hint". */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag | `${Tag}.${string}`,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const [name, ...classes] = tag.split(".");
  const made = document.createElement(name as Tag);
  if (classes.length > 0) made.className = classes.join(" ");
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) made.setAttribute(key, value === true ? "" : String(value));
  }
  fill(made, ...children);
  return made;
}

/** It stays in the order of tabbing while it is switched off, so that the focus is not lost. */
export function button(
  label: string,
  onPress: () => unknown,
  attributes: Attributes = {},
): HTMLButtonElement {
  const made = element("button", { type: "button", ...attributes }, label);
  made.addEventListener("click", () => made.getAttribute("aria-disabled") === "true" || onPress());
  return made;
}

export function enable(control: Element, enabled: boolean): void {
  control.setAttribute("aria-disabled", String(!enabled));
}

export function setOptions(menu: HTMLSelectElement, options: [value: string, label: string][]): void {
  const chosen = menu.value;
  menu.replaceChildren(...options.map(([value, label]) => new Option(label, value, false, value === chosen)));
}

export function select(label: string, options: [value: string, label: string][] = []): HTMLSelectElement {
  const menu = element("select", { "aria-label": label });
  setOptions(menu, options);
  return menu;
}

export function checkbox(label: string, checked = false): [label: HTMLLabelElement, box: HTMLInputElement] {
  const box = element("input", { type: "checkbox", checked });
  return [element("label.check", {}, box, element("span", {}, label)), box];
}

export function searchBox(label: string): HTMLInputElement {
  return element("input", { type: "search", "aria-label": label, placeholder: label, spellcheck: "false" });
}

/** Calls `action` once the calls have paused. */
export function debounced(delay: number, action: () => unknown): () => void {
  let timer = 0;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, delay);
  };
}

/** For what a person types to find something in a list: neither letter case nor accents count. */
export function contains(text: string, typed: string): boolean {
  const plain = (words: string): string => words.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  return plain(text).includes(plain(typed.trim()));
}
