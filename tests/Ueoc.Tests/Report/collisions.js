/**
 * Measures a drawing's circles and labels on the screen, and lists those that lie on one another, as JSON.
 * @param {string} selector
 */
export function collisions(selector) {
  const frame = /** @type {Element} */ (document.querySelector(selector));
  const circles = [...frame.querySelectorAll("path")]
    .filter((path) => path.classList.contains("dot"))
    .flatMap((path) => {
      const toScreen = /** @type {DOMMatrix} */ (path.getScreenCTM());
      return [...(path.getAttribute("d") ?? "").matchAll(/M(\S+) (\S+?)a(\S+)/g)].map(([, left, y, radius]) => {
        const centre = new DOMPoint(Number(left) + Number(radius), Number(y)).matrixTransform(toScreen);
        return { x: centre.x, y: centre.y, radius: Number(radius) * toScreen.a };
      });
    })
    .sort((a, b) => a.x - a.radius - (b.x - b.radius));
  const labels = [...frame.querySelectorAll(".label")].map((label) => ({
    text: label.textContent,
    box: label.getBoundingClientRect(),
  }));
  const found = [];

  for (const [index, one] of circles.entries()) {
    for (let next = index + 1; next < circles.length && circles[next].x - circles[next].radius < one.x + one.radius; next++) {
      const other = circles[next];
      if (Math.hypot(one.x - other.x, one.y - other.y) < one.radius + other.radius) found.push(`Circles at ${one.x}, ${one.y}`);
    }
  }

  const outer = frame.getBoundingClientRect();
  for (const [index, { text, box }] of labels.entries()) {
    const { left, right, top, bottom } = box;
    if (left < outer.left - 1 || right > outer.right + 1 || top < outer.top - 1 || bottom > outer.bottom + 1)
      found.push(`${text} is cut off`);
    for (const other of labels.slice(index + 1)) {
      const isApart = right <= other.box.left || other.box.right <= left || bottom <= other.box.top || other.box.bottom <= top;
      if (!isApart) found.push(`${text} is on ${other.text}`);
    }
    for (const { x, y, radius } of circles) {
      const touches = Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom)) < radius;
      const isWithin = Math.hypot(Math.max(x - left, right - x), Math.max(y - top, bottom - y)) <= radius + 1;
      if (touches && !isWithin) found.push(`${text} is on a circle`);
    }
  }
  return JSON.stringify({ collisions: found, circles: circles.length, labels: labels.length });
}
