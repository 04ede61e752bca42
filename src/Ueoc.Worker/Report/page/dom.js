// Builds elements. Text only ever enters the page as text nodes.

const ROWS_AT_ONCE = 50;
const numbers = new Intl.NumberFormat("en");

/** @param {number} number */
export const format = (number) => numbers.format(number);

/**
 * @param {number} number
 * @param {string} noun
 */
export function count(number, noun, plural = `${noun}s`) {
  return `${format(number)} ${number === 1 ? noun : plural}`;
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
  if (className !== "") made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
export function shape(tag, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const name in attributes) made.setAttribute(name, String(attributes[name]));
  return made;
}

/**
 * @param {string} href
 * @param {string} className
 * @param {string} text
 */
export function link(href, className, text) {
  return Object.assign(element("a", className, element("bdi", "", text)), { href, title: text });
}

/**
 * @param {string} text
 * @param {() => void} act
 */
export function button(text, act) {
  const made = element("button", "", text);
  made.addEventListener("click", act);
  return made;
}

/**
 * @param {(Node | string)[]} items
 * @param {string} separator
 */
export const joined = (items, separator) => items.flatMap((item, index) => (index > 0 ? [separator, item] : [item]));

/**
 * Fills a list with the first of some items, and a button for more.
 * @template T
 * @param {string} id
 * @param {ArrayLike<T>} items
 * @param {(item: T) => (Node | string)[]} cells
 */
export function fill(id, items, cells) {
  const list = byId(id);
  list.replaceChildren(...(items.length > 0 ? [] : [element("li", "muted", "None.")]));
  addFrom(0);
  list.scrollTop = 0;

  /** @param {number} start */
  function addFrom(start) {
    const end = Math.min(items.length, Math.max(ROWS_AT_ONCE, 3 * start));
    const rows = Array.from({ length: end - start }, (_, index) => element("li", "", ...cells(items[start + index])));
    const more = button(`${format(items.length - end)} more`, () => {
      more.parentElement?.remove();
      addFrom(end)[0].querySelector("a")?.focus();
    });
    for (const row of end < items.length ? [...rows, element("li", "", more)] : rows) list.append(row);
    return rows;
  }
}

/**
 * Copies a text, and says so on the button for a moment. Without the clipboard, the user is handed the text.
 * @param {HTMLElement} control
 * @param {() => string} textOf
 */
export function copyOnClick(control, textOf) {
  const label = control.textContent;
  control.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(textOf());
      control.textContent = "Copied";
      setTimeout(() => control.replaceChildren(label ?? ""), 2000);
    } catch {
      prompt("Copy this:", textOf());
    }
  });
}
