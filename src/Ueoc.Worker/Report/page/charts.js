// Draws with Apache ECharts.
import { byId, element } from "#dom";

const LAYOUT_STEPS = 180;

/** @type {typeof import("echarts")} */
const library = Reflect.get(globalThis, "echarts");

/**
 * A chart whose items lead somewhere.
 * @param {string} id
 * @param {(index: number) => string} tipOf
 * @param {(index: number) => void} choose
 */
export function chart(id, tipOf, choose) {
  const made = library.init(byId(id));
  made.on("click", (event) => {
    if (event.dataType !== "edge") choose(event.dataIndex);
  });
  addEventListener("resize", () => made.resize());
  /** @param {{dataIndex: number}} item */
  const formatter = (item) => element("span", "tip", tipOf(item.dataIndex));
  return {
    made,
    /** @param {import("echarts").EChartsCoreOption} option */
    draw: (option) => made.setOption({ animation: false, tooltip: { formatter, confine: true }, ...option }, true),
  };
}

/**
 * Stripes, one for each community.
 * @param {string[]} colours
 */
function paint(colours) {
  const colorStops = colours.flatMap((color, index) => [
    { offset: index / colours.length, color },
    { offset: (index + 1) / colours.length, color },
  ]);
  return colours.length === 1 ? colours[0] : { type: "linear", x: 0, y: 0, x2: 1, y2: 0, colorStops };
}

/** @param {string} text */
const short = (text) => [...text.replace(/\s+/g, " ")].slice(0, 22).join("") + ([...text].length > 22 ? "…" : "");

/**
 * A drawing of dots and lines, laid out by forces.
 * @param {string} id
 */
export function network(id) {
  /** @type {Dot[]} */
  let shown = [];
  let layout = { key: "", places: /** @type {number[][]} */ ([]) };
  const { made, draw } = chart(
    id,
    (index) => shown[index].tip,
    (index) => shown[index].choose(),
  );

  /**
   * ECharts redraws at every step of a force layout and does not fit it to the frame. So the steps are taken here,
   * and the places are drawn as fixed ones, which it does fit.
   * @param {number} count
   * @param {Line[]} lines
   * @returns {number[][]}
   */
  function arrange(count, lines) {
    const force = { initLayout: "circular", repulsion: 300, gravity: 0.25, edgeLength: 70 };
    const data = Array.from({ length: count }, () => ({ value: 1 }));
    const links = lines.map(([source, target]) => ({ source, target }));
    draw({ series: [{ type: "graph", layout: "force", force, data, links, symbol: "none" }] });
    const series = Reflect.get(made, "getModel").call(made).getSeriesByIndex(0);
    for (let step = 0; step < LAYOUT_STEPS; step++) series.forceLayout.step();
    return data.map((_, index) => series.getData().getItemLayout(index));
  }

  /**
   * @param {Dot[]} dots
   * @param {Line[]} lines
   */
  return (dots, lines) => {
    const key = JSON.stringify([dots.length, lines]);
    if (key !== layout.key) layout = { key, places: arrange(dots.length, lines) };
    shown = dots;
    const data = dots.map((dot, index) => ({
      x: layout.places[index][0],
      y: layout.places[index][1],
      symbolSize: dot.size,
      itemStyle: {
        color: paint(dot.colours),
        borderColor: dot.marked || dot.colours.length > 1 ? "#1c2430" : "#fff",
        borderWidth: dot.marked ? 4 : 1.5,
      },
      label: { fontWeight: dot.marked ? "bold" : "normal", show: dot.marked || index < (dots.length > 40 ? 14 : 40) },
    }));
    /** @param {{dataIndex: number}} item */
    const formatter = (item) => short(dots[item.dataIndex].label);
    const series = {
      type: "graph",
      layout: "none",
      left: 60,
      right: 60,
      top: 40,
      bottom: 50,
      preserveAspect: "contain",
      roam: true,
      data,
      links: lines.map(([source, target, width]) => ({ source, target, lineStyle: { width }, tooltip: { show: false } })),
      lineStyle: { color: "#8793a3", opacity: lines.length > 300 ? 0.2 : 0.45 },
      label: { position: "bottom", color: "#1c2430", textBorderColor: "#fff", textBorderWidth: 3, formatter },
      labelLayout: { hideOverlap: true },
      emphasis: { focus: "adjacency", label: { show: true } },
    };
    draw({ series: [series] });
  };
}
