// Zooms and pans a frame by pointer, wheel and fingers. A plain wheel and one finger scroll the page until the frame is in use.

const MOST_SCALE = 200;
const LEAST_DRAG = 4;

export class Viewport {
  /** @type {Map<number, {x: number, y: number}>} */
  #pointers = new Map();
  #dragged = 0;
  #frame;
  #onChange;

  /**
   * @param {HTMLElement} frame
   * @param {() => void} onChange
   */
  constructor(frame, onChange) {
    this.#frame = frame;
    this.#onChange = onChange;
    /** @type {View} */
    this.view = { left: 0, top: 0, scale: 1, width: 0, height: 0 };
    frame.addEventListener("wheel", (event) => this.#onWheel(event), { passive: false });
    frame.addEventListener("pointerdown", (event) => {
      if (this.#pointers.size === 0) this.#dragged = 0;
      if (event.button === 0) this.#pointers.set(event.pointerId, this.pointOf(event));
    });
    addEventListener("pointermove", (event) => this.#onMove(event));
    addEventListener("pointerup", (event) => this.#pointers.delete(event.pointerId));
    addEventListener("pointercancel", (event) => this.#pointers.delete(event.pointerId));
  }

  /** Whether the last press was a drag, and so no click. */
  get wasDragged() {
    return this.#dragged > LEAST_DRAG;
  }

  /** @param {MouseEvent} event */
  pointOf(event) {
    const { left, top } = this.#frame.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  }

  reset() {
    Object.assign(this.view, { width: this.#frame.clientWidth, height: this.#frame.clientHeight });
    this.#set(0, 0, 1);
  }

  /** @param {number} factor */
  zoom(factor, { x, y } = { x: this.view.width / 2, y: this.view.height / 2 }) {
    const { left, top, scale } = this.view;
    const ratio = Math.min(MOST_SCALE, Math.max(1, scale * factor)) / scale;
    this.#set(x - (x - left) * ratio, y - (y - top) * ratio, scale * ratio);
  }

  /** @param {Circle} circle */
  centre({ x, y }, scale = this.view.scale) {
    this.#set(this.view.width / 2 - x * scale, this.view.height / 2 - y * scale, scale);
  }

  /**
   * @param {number} left
   * @param {number} top
   * @param {number} scale
   */
  #set(left, top, scale) {
    const { width, height } = this.view;
    this.view.left = Math.min(0, Math.max(width * (1 - scale), left));
    this.view.top = Math.min(0, Math.max(height * (1 - scale), top));
    this.view.scale = scale;
    this.#frame.classList.toggle("zoomed", scale > 1);
    this.#onChange();
  }

  /** @param {WheelEvent} event */
  #onWheel(event) {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    this.zoom(Math.exp(-Math.max(-40, Math.min(40, event.deltaY)) / 100), this.pointOf(event));
  }

  /** @param {PointerEvent} event */
  #onMove(event) {
    const from = this.#pointers.get(event.pointerId);
    if (!from) return;
    const to = this.pointOf(event);
    const other = [...this.#pointers.values()].find((point) => point !== from);
    this.#pointers.set(event.pointerId, to);
    this.#dragged += Math.hypot(to.x - from.x, to.y - from.y);
    if (other)
      this.zoom(Math.hypot(to.x - other.x, to.y - other.y) / (Math.hypot(from.x - other.x, from.y - other.y) || 1), other);
    else if (this.wasDragged) this.#set(this.view.left + to.x - from.x, this.view.top + to.y - from.y, this.view.scale);
  }
}
