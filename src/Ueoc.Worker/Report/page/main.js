// Connects clicks and the search to the panels.
import { communities, communitiesOf, data, nameOf, search } from "#cover";
import { copyQuery, showMembersQuery, showNodeQuery } from "#cypher";
import { byId, element, fill, format } from "#dom";
import { showMap } from "#map";
import { showMembers } from "#members";
import { nodeCells, showOverview } from "#overview";

const box = /** @type {HTMLInputElement} */ (byId("search"));

/** @param {number | undefined} node */
function showNode(node) {
  byId("results").hidden = true;
  byId("node").replaceChildren(...(node === undefined ? [] : nodeCells(node, choices)));
  if (node !== undefined) showNodeQuery(node);
}

/** @type {Choices} */
const choices = {
  community(community, node) {
    showMap(community, choices);
    showMembers(community, node, choices);
    showMembersQuery(community);
    showNode(node);
    byId("members").scrollIntoView({ block: "nearest" });
  },
  node(node) {
    /** @param {Community} community */
    const strength = (community) => community.strengths[community.members.indexOf(node)];
    const [strongest] = [...communitiesOf(node)].sort((a, b) => strength(b) - strength(a));
    box.value = nameOf(node);
    if (strongest) choices.community(strongest, node);
    else showNode(node);
  },
};

box.addEventListener("input", () => {
  byId("results").hidden = box.value === "";
  if (box.value !== "") fill("results", search(box.value), (node) => nodeCells(node, choices));
  const missing = data.summary.nodes - data.names.length;
  if (missing > 0) byId("results").append(element("li", "muted", `${format(missing)} nodes are not on this page.`));
});
box.addEventListener("keydown", (event) => {
  if (event.key === "Enter") byId("results").querySelector("button")?.click();
  if (event.key === "Escape") byId("results").hidden = true;
});
byId("copy").addEventListener("click", copyQuery);

showOverview(choices);
if (communities.length > 0) choices.community(communities[0]);
else byId("map-note").textContent = "This graph has no communities.";
scrollTo(0, 0);
document.body.dataset.ready = String(Math.round(performance.now()));
