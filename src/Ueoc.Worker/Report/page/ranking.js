// The table of a level's communities, which sorts by any of its figures.
import { button, byId, element, fill, format } from "#dom";
import { communityLink } from "#links";

/** @type {{heading: string, figureOf: (community: Community) => number, best: 1 | -1, digits: number}[]} */
const COLUMNS = [
  { heading: "Size", figureOf: (community) => community.size, best: -1, digits: 0 },
  { heading: "Conductance", figureOf: (community) => community.conductance, best: 1, digits: 3 },
  { heading: "Evidence", figureOf: (community) => community.evidence, best: -1, digits: 1 },
];

let order = { column: COLUMNS[0], direction: -1 };

/** @param {Community[]} communities */
export function showRanking(communities) {
  const headings = COLUMNS.map((column, place) => {
    const isChosen = column === order.column;
    const control = button(column.heading + (isChosen ? (order.direction > 0 ? " ▲" : " ▼") : ""), () => {
      order = { column, direction: isChosen ? -order.direction : column.best };
      showRanking(communities);
      byId("ranking-order").querySelectorAll("button")[place].focus();
    });
    return Object.assign(control, { ariaPressed: String(isChosen) });
  });
  byId("ranking-order").replaceChildren(...headings);

  const { column, direction } = order;
  const sorted = communities.toSorted((a, b) => direction * (column.figureOf(a) - column.figureOf(b)));
  fill("ranking", sorted, (community) => {
    const figures = COLUMNS.map(({ figureOf, digits }) =>
      digits > 0 ? figureOf(community).toFixed(digits) : format(figureOf(community)),
    );
    return [
      communityLink(community.id),
      element("span", "figure columns", ...figures.map((figure) => element("span", "", figure))),
    ];
  });
}
