// Builds elements. Text only ever enters the page as text nodes.

const PALETTE = ["#3d74c5", "#ec8a2f", "#3fa672", "#d9534f", "#9467bd", "#27aebf", "#d9b12c", "#dd72ae", "#8c6a4f", "#8fb339"];
const numbers = new Intl.NumberFormat("en");

/** @param {number} count */
export const format = (count) => numbers.format(count);

/**
 * A community's colour. Colours repeat, so one that equals that of the community `beside` it gives way to grey.
 * @param {Community} community
 * @param {Community} [beside]
 */
export function colourOf(community, beside) {
  const place = community.index % PALETTE.length;
  return beside && beside.index % PALETTE.length === place ? "#c3cad4" : PALETTE[place];
}

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {string} text
 * @param {() => void} choose
 * @param {string} [colour]
 */
export function chip(text, choose, colour) {
  const button = element("button", colour ? "chip" : "link", text);
  if (colour) button.style.setProperty("--colour", colour);
  button.title = text;
  button.addEventListener("click", choose);
  return button;
}

/**
 * Fills a list with the first of some items, and says how many more there are.
 * @template T
 * @param {string} id
 * @param {T[]} items
 * @param {(item: T) => (Node | string)[]} cells
 * @param {number} [total]
 */
export function fill(id, items, cells, total = items.length) {
  const rows = items.slice(0, 100).map((item) => element("li", "", ...cells(item)));
  if (total > rows.length) rows.push(element("li", "muted", `and ${format(total - rows.length)} more`));
  byId(id).replaceChildren(...(rows.length > 0 ? rows : [element("li", "muted", "None.")]));
  byId(id).scrollTop = 0;
}
