// Draws charts with Apache ECharts, in the style sheet's colours.
import { byId, element } from "#dom";

/** @type {typeof import("echarts")} */
const library = Reflect.get(globalThis, "echarts");

/** @param {string} name */
const colour = (name) => getComputedStyle(document.body).getPropertyValue(`--${name}`).trim();

function theme() {
  const lineStyle = { color: colour("rule") };
  const text = { color: colour("muted"), fontFamily: getComputedStyle(document.body).fontFamily };
  return {
    accent: colour("accent"),
    faint: colour("faint"),
    /** @type {(name: string, nameGap: number, formatter?: string) => object} */
    axis: (name, nameGap, formatter) => ({
      name,
      nameGap,
      nameLocation: "middle",
      nameTextStyle: text,
      axisLabel: { ...text, formatter, hideOverlap: true },
      axisLine: { lineStyle },
      splitLine: { lineStyle },
    }),
  };
}

/**
 * A chart whose items lead somewhere. It returns what draws it.
 * @param {string} id
 * @param {object} content
 * @param {(index: number) => string} content.tipOf
 * @param {(index: number) => void} content.choose
 * @param {(colours: ReturnType<typeof theme>) => import("echarts").EChartsCoreOption} content.optionOf
 */
export function chart(id, { tipOf, choose, optionOf }) {
  const made = library.init(byId(id), null, { renderer: "svg" });
  /** @param {{dataIndex: number}} item */
  const formatter = (item) => element("span", "tip", tipOf(item.dataIndex));
  function draw() {
    const tooltip = { formatter, confine: true, backgroundColor: colour("card"), textStyle: { color: colour("text") } };
    made.setOption({ animation: false, tooltip, ...optionOf(theme()) }, true);
  }
  made.on("click", (event) => choose(event.dataIndex));
  addEventListener("resize", () => made.resize());
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", draw);
  return draw;
}
