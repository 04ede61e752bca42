// The parts of the page that do not depend on what is chosen.
import { chart } from "#charts";
import { bridges, communities, communitiesOf, data, nameOf, titleOf } from "#cover";
import { byId, chip, colourOf, element, fill, format } from "#dom";

const MOST_POINTS = 400;

/**
 * A node's name and its communities, each a link.
 * @param {number} node
 * @param {Choices} choices
 */
export function nodeCells(node, choices) {
  const own = communitiesOf(node);
  const chips = own.slice(0, 4).map((one) => chip(`#${one.id}`, () => choices.community(one, node), colourOf(one)));
  const rest = own.length === 0 ? "outlier" : own.length > chips.length ? `+${own.length - chips.length}` : "";
  return [chip(nameOf(node), () => choices.node(node)), element("span", "figure", ...chips, rest)];
}

function showTotals() {
  const { summary } = data;
  const totals = [
    [format(summary.nodes), "nodes"],
    [format(summary.edges), "edges"],
    [format(summary.communities), "communities"],
    [format(summary.overlappingNodes), "bridges"],
    [format(summary.outliers), "outliers"],
    [summary.averageConductance.toFixed(3), "mean conductance"],
    [summary.extendedModularity.toFixed(3), "modularity (EQ)"],
  ];
  document.title = `${data.title} · Ueoc`;
  byId("title").textContent = data.title;
  byId("totals").append(...totals.map(([value, name]) => element("li", "", element("b", "", value), name)));
}

/** @param {Choices} choices */
function showQuality(choices) {
  const stride = Math.ceil(communities.length / MOST_POINTS);
  const plotted = communities.filter((community) => community.index < 50 || community.index % stride === 0);
  const points = plotted.map((one) => ({
    value: [one.size, one.conductance],
    itemStyle: { color: colourOf(stride > 1 ? communities[0] : one) },
  }));
  const { draw } = chart(
    "quality",
    (index) => `${titleOf(plotted[index])}\n${format(plotted[index].size)} members`,
    (index) => choices.community(plotted[index]),
  );
  draw({
    grid: { left: 50, right: 20, top: 12, bottom: 42 },
    xAxis: { type: "log", name: "members", nameLocation: "middle", nameGap: 26 },
    yAxis: { min: 0, max: 1, name: "conductance", nameLocation: "middle", nameGap: 34 },
    series: [{ type: "scatter", data: points, symbolSize: plotted.length > 200 ? 5 : 11, progressive: 0 }],
  });
  if (stride > 1) byId("quality-note").append(` Shows the 50 largest and 1 in ${stride} of the rest.`);
}

/** @param {Choices} choices */
function showChanges(choices) {
  if (data.runs.length === 0) {
    byId("changes-note").textContent = "A file has no runs. The report of a job shows what its last run changed.";
    return;
  }
  /** @param {RunCount} key */
  const total = (key) => format(data.runs.reduce((sum, run) => sum + run[key], 0));
  const finished = new Date(data.runs.reduce((latest, run) => Math.max(latest, run.finishedAt), 0));
  byId("changes-note").textContent =
    `${finished.toISOString().slice(0, 16).replace("T", " ")} UTC. Memberships: ${total("membershipsAdded")} added, ` +
    `${total("membershipsUpdated")} updated, ${total("membershipsRemoved")} removed.`;

  const byNumber = new Map(communities.map((community) => [community.id, community]));
  /** @type {RunEvent[]} */
  const events = ["born", "grew", "shrank", "split", "merged", "dissolved"];
  fill("changes", events, (event) => {
    const ids = data.runs.flatMap((run) => run[event]);
    const links = ids.slice(0, 3).map((id) => {
      const community = byNumber.get(id);
      return community ? chip(`#${id}`, () => choices.community(community), colourOf(community)) : ` #${id} `;
    });
    return [`${format(ids.length)} ${event}`, element("span", "figure", ...links, ids.length > 3 ? "…" : "")];
  });
}

/** @param {Choices} choices */
export function showOverview(choices) {
  showTotals();
  showQuality(choices);
  showChanges(choices);
  const busiest = [...bridges].sort((a, b) => b[1].length - a[1].length);
  fill("bridges", busiest, ([node]) => nodeCells(node, choices), data.summary.overlappingNodes);
  fill(
    "outliers",
    data.outliers,
    ([node, edges]) => [chip(nameOf(node), () => choices.node(node)), element("span", "figure", format(edges))],
    data.summary.outliers,
  );
  byId("left-out").textContent = `Left out of this page: ${data.leftOut.join(" ") || "nothing but what each panel says."}`;
  if (data.job === null)
    byId("cypher-note").append(" The ids hold after ueoc load and ueoc run --key name, with the same weights.");
}
