// Circles, lines and labels in a frame. Each circle leads somewhere, by a click or by the arrow keys and Enter.
import { byId, element, shape } from "#dom";
import { labelsOf } from "#labels";
import { Viewport } from "#viewport";

export const MOST_LINES = 300;
const MOST_LIT = 40;

// Lines between smaller dots would be a haze.
const LEAST_LINKED_RADIUS = 3;
const ZOOM_STEP = 1.6;
const LABELLED_RADIUS = 40;
const NEAR_MISS = 6;

// Circles are in whole hundredths of a pixel, which are quicker to write than fractions.
const FINENESS = 100;

/** @type {Record<string, [number, number] | undefined>} */
const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * A path for each colour, since thousands of elements are slow. A circle with several colours has a slice of each further one on top.
 * @param {Scene} scene
 */
function shapesOf({ circles, coloursOf, cornersOf }) {
  /** @type {Map<string, string>[]} */
  const [discs, slices] = [new Map(), new Map()];
  circles.forEach((circle, dot) => {
    const [x, y, radius] = [circle.x, circle.y, circle.radius].map((pixels) => Math.round(pixels * FINENESS));
    const [colours, arc] = [coloursOf(dot), `${radius} ${radius} 0 0 0`];
    /** @param {number} slice */
    const rim = (slice) => {
      const angle = (2 * Math.PI * slice) / colours.length;
      return `${x - radius * Math.sin(angle)} ${y - radius * Math.cos(angle)}`;
    };
    const corners = (colours.length > 1 ? [] : (cornersOf?.(dot) ?? [])).map((degrees) => (degrees * Math.PI) / 180);
    const polygon = corners.map(
      (angle) => `${Math.round(x + radius * Math.sin(angle))},${Math.round(y - radius * Math.cos(angle))}`,
    );
    const disc =
      corners.length > 0 ? `M${polygon.join("L")}Z` : `M${x - radius} ${y}a${arc} ${2 * radius} 0a${arc} ${-2 * radius} 0`;
    discs.set(colours[0], (discs.get(colours[0]) ?? "") + disc);
    for (let slice = 1; slice < colours.length; slice++) {
      slices.set(colours[slice], `${slices.get(colours[slice]) ?? ""}M${x} ${y}L${rim(slice)}A${arc} ${rim(slice + 1)}`);
    }
  });
  return [
    ...[...discs].map(([colour, d]) => shape("path", { d, class: `dot ${colour}` })),
    ...[...slices].map(([colour, d]) => shape("path", { d, class: `slice ${colour}` })),
  ];
}

export class Drawing {
  #lines = shape("g", { class: "lines" });
  #dots = shape("g", { transform: `scale(${1 / FINENESS})` });
  #rings = shape("g", { class: "rings" });
  #world = shape("g", {});
  #labels = element("div", "");
  /** @type {Scene | undefined} */
  #scene;
  /** @type {number[]} */
  #marked = [];
  /** The dot under the pointer, or that the keys have reached. */
  #cursor = -1;
  #pendingFrame = 0;
  #status;

  /** @param {string} id Of the frame. `id-status` describes the dot at the cursor. */
  constructor(id) {
    this.frame = byId(id);
    this.#status = byId(`${id}-status`);
    this.viewport = new Viewport(this.frame, () => {
      this.#pendingFrame ||= requestAnimationFrame(() => this.#paint());
    });
    const picture = shape("svg", { "aria-hidden": "true" });
    this.#world.append(this.#lines, this.#dots, this.#rings);
    picture.append(this.#world);
    this.#labels.ariaHidden = "true";
    this.frame.append(picture, this.#labels);
    this.frame.addEventListener("pointermove", (event) => this.#point(this.#dotAt(event)));
    this.frame.addEventListener("pointerleave", () => this.#point(-1));
    this.frame.addEventListener("blur", () => this.#point(-1));
    this.frame.addEventListener("click", (event) => this.viewport.wasDragged || this.#open(this.#dotAt(event)));
    this.frame.addEventListener("keydown", (event) => this.#onKey(event));
  }

  get size() {
    return { width: this.frame.clientWidth, height: this.frame.clientHeight };
  }

  /** @param {Scene} scene */
  show(scene) {
    this.#scene = scene;
    this.#marked = [];
    this.#dots.replaceChildren(...shapesOf(scene));
    this.#point(-1);
    this.viewport.reset();
  }

  /**
   * Rings some dots and brings the first into view. If it is alone and was chosen elsewhere, that is close enough for its label.
   * @param {number[]} dots
   */
  visit(dots) {
    const circle = this.#scene?.circles[dots[0]];
    if (circle && !this.#isInView(circle)) this.viewport.centre(circle);
    this.ring(dots);
    const isLabelled = this.#labels.querySelector(`[data-dot="${dots[0]}"]`) !== null;
    if (!circle || isLabelled || dots.length > 1 || document.activeElement === this.frame) return;
    this.viewport.centre(circle, Math.max(this.viewport.view.scale, LABELLED_RADIUS / circle.radius));
    this.#paint();
  }

  /**
   * Rings some dots, and leaves the view as it is.
   * @param {number[]} dots
   */
  ring(dots) {
    this.#marked = dots;
    this.#paint();
  }

  /** @param {1 | -1} direction */
  zoom(direction) {
    this.viewport.zoom(ZOOM_STEP ** direction);
    const circle = this.#scene?.circles[this.#cursor];
    if (circle) this.viewport.centre(circle);
  }

  /** @param {Circle} circle */
  #isInView({ x, y }, margin = 0) {
    const { left, top, scale, width, height } = this.viewport.view;
    const reach = margin * scale;
    return (
      Math.abs(left + x * scale - width / 2) <= width / 2 + reach && Math.abs(top + y * scale - height / 2) <= height / 2 + reach
    );
  }

  #paint() {
    cancelAnimationFrame(this.#pendingFrame);
    this.#pendingFrame = 0;
    const [scene, { view }] = [this.#scene, this.viewport];
    if (!scene) return;
    this.#world.setAttribute("transform", `translate(${view.left} ${view.top}) scale(${view.scale})`);
    const isSeen = scene.circles.map((circle) => this.#isInView(circle, circle.radius));
    const seen = [...this.#marked, ...[...isSeen.keys()].filter((dot) => !this.#marked.includes(dot))].filter(
      (dot) => isSeen[dot],
    );
    this.#labels.replaceChildren(...labelsOf(scene, seen, view));
    const isLinked = scene.circles.map(({ radius }, dot) => isSeen[dot] && radius * view.scale >= LEAST_LINKED_RADIUS);
    this.#lines.replaceChildren(
      ...this.#pathsOf(scene.lines.filter((line) => isLinked[line[0]] && isLinked[line[1]]).slice(0, MOST_LINES)),
    );
    this.#lines.classList.toggle("many", this.#lines.childElementCount > MOST_LINES / 4);
    this.#highlight();
  }

  /** Rings the marked dots and the cursor, and lights up the strongest lines of one. */
  #highlight() {
    const dots = [...this.#marked, this.#cursor].filter((dot) => dot >= 0);
    const rings = dots.map((dot, index) => {
      const { x, y, radius } = /** @type {Scene} */ (this.#scene).circles[dot];
      return shape("circle", { cx: x, cy: y, r: radius, class: index < this.#marked.length ? "marked" : "cursor" });
    });
    this.#rings.replaceChildren(...rings);
    const lit = this.#cursor >= 0 ? this.#cursor : this.#marked[0];
    const group = shape("g", { class: "lit" });
    group.append(
      ...this.#pathsOf(this.#scene?.lines.filter((line) => line[0] === lit || line[1] === lit).slice(0, MOST_LIT) ?? []),
    );
    this.#lines.querySelector(".lit")?.remove();
    this.#lines.append(group);
  }

  /** @param {Line[]} lines */
  #pathsOf(lines) {
    const { circles } = /** @type {Scene} */ (this.#scene);
    return lines.map(([a, b, width, className = ""]) => {
      const [from, to] = [circles[a], circles[b]];
      const thickest = Math.max(0.6, (Math.min(from.radius, to.radius) * this.viewport.view.scale) / 2.5);
      return shape("path", {
        d: `M${from.x} ${from.y}L${to.x} ${to.y}`,
        "stroke-width": Math.min(width, thickest),
        class: className,
      });
    });
  }

  /** @param {number} dot */
  #point(dot) {
    if (dot === this.#cursor) return;
    this.#cursor = dot;
    this.#status.textContent = dot < 0 ? "" : (this.#scene?.describe(dot) ?? "");
    this.frame.classList.toggle("pointing", dot >= 0);
    this.#highlight();
  }

  /** @param {number} dot */
  #open(dot) {
    if (!this.#scene || dot < 0) return;
    const address = this.#scene.linkOf(dot);
    if (location.hash === address) dispatchEvent(new Event("chosenagain"));
    else location.hash = address;
  }

  /**
   * The dot that is nearest by some measure, if any is nearer than a limit, or else -1.
   * @param {(circle: Circle) => number} distanceTo
   */
  #nearest(distanceTo, limit = Infinity) {
    let [best, least] = [-1, limit];
    for (const [dot, circle] of this.#scene?.circles.entries() ?? []) {
      if (distanceTo(circle) < least) [best, least] = [dot, distanceTo(circle)];
    }
    return best;
  }

  /** @param {MouseEvent} event */
  #dotAt(event) {
    const label = event.target instanceof Element ? event.target.closest(".label") : null;
    if (label instanceof HTMLElement) return Number(label.dataset.dot);
    const [point, { left, top, scale }] = [this.viewport.pointOf(event), this.viewport.view];
    return this.#nearest(
      ({ x, y, radius }) => Math.hypot(left + x * scale - point.x, top + y * scale - point.y) - radius * scale,
      NEAR_MISS,
    );
  }

  /** @param {[number, number]} direction */
  #step([across, down]) {
    const circles = this.#scene?.circles ?? [];
    const from = circles[this.#cursor];
    if (circles.length === 0) return;
    /** @param {Circle} circle */
    const detour = ({ x, y }) => {
      const ahead = (x - from.x) * across + (y - from.y) * down;
      return ahead > 0 ? ahead + 2 * Math.abs((x - from.x) * down - (y - from.y) * across) : Infinity;
    };
    const next = from ? this.#nearest(detour) : (this.#marked[0] ?? 0);
    if (next < 0) return;
    this.#point(next);
    if (!this.#isInView(circles[next])) this.viewport.centre(circles[next]);
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const direction = DIRECTIONS[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (direction) this.#step(direction);
    else if (event.key === "Enter" || event.key === " ") this.#open(this.#cursor);
    else if (event.key === "+" || event.key === "=") this.zoom(1);
    else if (event.key === "-") this.zoom(-1);
    else if (event.key === "0") this.viewport.reset();
    else return;
    event.preventDefault();
  }
}
