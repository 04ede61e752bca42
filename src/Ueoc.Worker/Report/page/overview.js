// The parts of the page that do not depend on what is chosen.
import { chart } from "#charts";
import { data } from "#data";
import { byId, count, element, fill, format } from "#dom";
import { edgesAt, isMember, isWhole, parts } from "#graph";
import { communityAddress, nodeLink, titleOf } from "#links";
import { nodeCells } from "#search";
import { added } from "#stored";
import { communityById, levelAt, levelNumbers } from "#tree";

const MOST_POINTS = 400;
const LARGEST_POINTS = 50;

function showTotals() {
  const { summary, verdict } = data;
  const mainLevels = new Set(parts.map((part) => part.mainLevel));
  const atLevel =
    levelNumbers.length < 2 ? "" : ` at ${mainLevels.size === 1 ? `level ${parts[0].mainLevel}` : "the main level"}`;
  const totals = [
    count(summary.nodes, "node"),
    count(summary.edges, "edge"),
    count(summary.communities, "community", "communities") + atLevel,
    count(summary.overlappingNodes, "bridge"),
    count(summary.outliers, "outlier"),
    `${summary.averageConductance.toFixed(3)} mean conductance`,
    `${summary.extendedModularity.toFixed(3)} modularity (EQ)`,
  ].map((total) => total.split(/(?= )/));
  document.body.classList.toggle("bare", communityById.size === 0);
  document.title = `${data.title} · Ueoc`;
  byId("title").textContent = data.title;
  byId("verdict").append(element("b", "", `${verdict[0]}. `), verdict[1]);
  byId("totals").append(...totals.map(([figure, ...words]) => element("li", "", element("b", "", figure), ...words)));
  byId("caveats").append(...data.caveats.map((caveat) => element("li", "", caveat)));
}

function showQuality() {
  const main = [...communityById.values()].filter((one) => one.level === one.part.mainLevel).sort((a, b) => b.size - a.size);
  const stride = Math.ceil(main.length / MOST_POINTS);
  const plotted = main.filter((_, rank) => rank < LARGEST_POINTS || rank % stride === 0);
  if (stride > 1) byId("quality-note").append(` Shows the ${LARGEST_POINTS} largest and 1 in ${stride} of the rest.`);
  chart("quality", {
    tipOf: (index) => `${titleOf(plotted[index].id)}\n${count(plotted[index].size, "member")}`,
    choose: (index) => location.assign(communityAddress(plotted[index].id)),
    optionOf: ({ axis, accent }) => ({
      grid: { left: 50, right: 24, top: 12, bottom: 42 },
      xAxis: { ...axis("members", 26), type: "log" },
      yAxis: { ...axis("conductance", 34), min: 0, max: 1 },
      series: {
        type: "scatter",
        data: plotted.map((one) => [one.size, one.conductance]),
        symbolSize: plotted.length > 100 ? 5 : 9,
        color: accent,
        progressive: 0,
        large: true,
        largeThreshold: 100,
      },
    }),
  })();
}

function showBridgesAndOutliers() {
  /** @type {number[][]} */
  const byCount = [[], []];
  for (const { first, end, mainLevel } of parts) {
    const { offsets } = levelAt(mainLevel).index;
    for (let node = first; node < end; node++) {
      if (!isMember(node) || added.has(node)) continue;
      const communities = offsets[node + 1] - offsets[node];
      if (communities !== 1 && !byCount[communities]?.push(node)) byCount[communities] = [node];
    }
  }
  fill("bridges", byCount.slice(2).reverse().flat(), nodeCells);
  listByEdges("outliers", byCount[0]);
  byId("added-part").hidden = added.size === 0;
  listByEdges("added", [...added]);
  if (data.hasChanged && parts.some((part) => !part.knowsAdded))
    byId("outliers-note").append(" Some may have been added since the last run.");
}

/**
 * @param {string} id
 * @param {number[]} nodes
 */
function listByEdges(id, nodes) {
  nodes.sort((a, b) => edgesAt(b) - edgesAt(a));
  fill(id, nodes, (node) => [nodeLink(node), element("span", "figure", isWhole ? count(edgesAt(node), "edge") : "")]);
}

function showTypes() {
  byId("types-part").hidden = data.types.length === 0;
  if (data.hasChanged) byId("types-note").append(" These are today's edges.");
  fill("types", data.types, ({ type, edges, ratio }) => [
    element("bdi", "", type),
    element("span", "muted", count(edges, "edge")),
    element("span", "figure", ratio === null ? "" : `× ${format(Number(ratio.toPrecision(2)))}`),
  ]);
}

export function showOverview() {
  showTotals();
  showQuality();
  showBridgesAndOutliers();
  showTypes();
}
