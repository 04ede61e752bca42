// The parts of the page that are about a whole level, or the whole graph.
import { chart } from "#charts";
import { data } from "#data";
import { byId, count, element, fill, format, link } from "#dom";
import { edgesAt, isMember, isWhole, parts } from "#graph";
import { communityAddress, levelAddress, nodeLink, titleOf } from "#links";
import { showRanking } from "#ranking";
import { nodeCells } from "#search";
import { added } from "#stored";
import { communityById, levelAt, levelNumbers } from "#tree";

const MOST_POINTS = 400;
const LARGEST_POINTS = 50;

/** @param {number | undefined} level */
function showTotals(level) {
  const { summary, verdict } = data.levels.find((own) => own.level === level) ?? data;
  const shown = new Set(parts.map((part) => level ?? part.mainLevel));
  const atLevel = levelNumbers.length < 2 ? "" : ` at ${shown.size === 1 ? `level ${[...shown][0]}` : "the main level"}`;
  const totals = [
    count(summary.nodes, "node"),
    count(summary.edges, "edge"),
    count(summary.communities, "community", "communities") + atLevel,
    count(summary.overlappingNodes, "bridge"),
    count(summary.outliers, "outlier"),
    `${summary.averageConductance.toFixed(3)} mean conductance`,
    `${summary.extendedModularity.toFixed(3)} modularity (EQ)`,
  ].map((total) => total.split(/(?= )/));
  byId("verdict").replaceChildren(element("b", "", `${verdict[0]}${atLevel}. `), verdict[1]);
  byId("totals").replaceChildren(...totals.map(([figure, ...words]) => element("li", "", element("b", "", figure), ...words)));
  for (const mark of document.querySelectorAll(".at-level")) mark.textContent = atLevel;
}

/** @type {Community[]} */
let plotted = [];
/** @type {(() => void) | undefined} */
let drawQuality;

/** @param {Community[]} communities */
function showQuality(communities) {
  const stride = Math.ceil(communities.length / MOST_POINTS);
  plotted = communities.toSorted((a, b) => b.size - a.size).filter((_, rank) => rank < LARGEST_POINTS || rank % stride === 0);
  const sampled = stride > 1 ? ` Shows the ${LARGEST_POINTS} largest and 1 in ${stride} of the rest.` : "";
  byId("quality-note").textContent = `Lower is better separated.${sampled}`;
  drawQuality ??= chart("quality", {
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
  });
  drawQuality();
}

/** @param {number | undefined} level */
function showBridgesAndOutliers(level) {
  /** @type {number[][]} */
  const byCount = [[], []];
  for (const { first, end, mainLevel } of parts) {
    const { offsets } = levelAt(level ?? mainLevel).index;
    for (let node = first; node < end; node++) {
      if (!isMember(node) || added.has(node)) continue;
      const communities = offsets[node + 1] - offsets[node];
      if (communities !== 1 && !byCount[communities]?.push(node)) byCount[communities] = [node];
    }
  }
  fill("bridges", byCount.slice(2).reverse().flat(), (node) => nodeCells(node, level));
  listByEdges("outliers", byCount[0]);
}

function showAdded() {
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

function showLevels() {
  byId("levels-part").hidden = data.levels.length === 0;
  const rows = data.levels.map(({ level, summary, medianSize, largestSize, taggedShare }) => {
    const counts = [summary.communities, summary.significantCommunities, medianSize, largestSize].map(format);
    const measures = [summary.averageConductance, summary.extendedModularity].map((measure) => measure.toFixed(3));
    const cells = [
      link(levelAddress(level), "", String(level)),
      ...counts,
      `${Number((100 * taggedShare).toFixed(1))}%`,
      ...measures,
    ];
    return element("tr", "", ...cells.map((cell) => element("td", "", cell)));
  });
  byId("level-rows").append(...rows);
}

/** @type {{level?: number} | undefined} */
let figuresOf;

/** @param {number | undefined} chosen Without it, each part's main level. */
export function showFigures(chosen) {
  const level = parts.every((part) => part.mainLevel === chosen) ? undefined : chosen;
  if (figuresOf && figuresOf.level === level) return;
  figuresOf = { level };
  const communities = [...communityById.values()].filter((one) => one.level === (level ?? one.part.mainLevel));
  showTotals(level);
  showRanking(communities);
  showQuality(communities);
  showBridgesAndOutliers(level);
}

export function showOverview() {
  document.body.classList.toggle("bare", communityById.size === 0);
  document.title = `${data.title} · Ueoc`;
  byId("title").textContent = data.title;
  byId("caveats").append(...data.caveats.map((caveat) => element("li", "", caveat)));
  showFigures(undefined);
  showLevels();
  showAdded();
  showTypes();
}
