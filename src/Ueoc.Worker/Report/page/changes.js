// What changed: the memberships that each run lost, and the flow up to a chosen run.
import { chart } from "#charts";
import { data } from "#data";
import { byId, count, element, format } from "#dom";
import { showFlow } from "#flow";
import { isFirstRun, nameOfStep, timeOf } from "#history";

const chooser = /** @type {HTMLSelectElement} */ (byId("run"));
const chosen = () => data.steps[data.steps.length - 1 - chooser.selectedIndex];

/** @param {number} share */
const percent = (share) => `${share === 0 ? 0 : share < 0.0005 ? "less than 0.1" : (100 * share).toFixed(1)}%`;

/** @param {Step} step */
function lossOf(step) {
  if (isFirstRun(step)) return `The first run made ${count(step.added, "membership")}.`;
  const moved = `${format(step.added)} added, ${format(step.removed)} removed.`;
  return step.lostShare === null ? `Memberships: ${moved}` : `${percent(step.lostShare)} of the memberships were lost; ${moved}`;
}

/** @param {Step} step */
function eventsOf(step) {
  if (!step.events) return "";
  const { born, bornFrom, dissolved, dissolvedInto, grew, shrank } = step.events;
  /** @type {(others: number[], words: string) => string} */
  const share = (others, words) => (others.some(Boolean) ? ` (${format(others.filter(Boolean).length)} ${words})` : "");
  return (
    `Communities: ${format(born.length)} born${share(bornFrom, "from another")}, ` +
    `${format(dissolved.length)} dissolved${share(dissolvedInto, "into another")}, ` +
    `${format(grew.length)} grew, ${format(shrank.length)} shrank.`
  );
}

/** @type {(() => void) | undefined} */
let drawLoss;

function startLoss() {
  const { steps } = data;
  return chart("loss", {
    tipOf: (index) => `${nameOfStep(steps[index])}, ${timeOf(steps[index])}\n${lossOf(steps[index])}`,
    choose(index) {
      chooser.selectedIndex = steps.length - 1 - index;
      showChanges();
    },
    optionOf: ({ axis, accent, faint }) => ({
      grid: { left: 46, right: 8, top: 10, bottom: 42 },
      xAxis: { ...axis("run", 26), type: "category", data: steps.map((step) => step.number) },
      yAxis: { ...axis("", 0, "{value}%"), splitNumber: 3 },
      series: {
        type: "bar",
        barMaxWidth: 36,
        barMinHeight: 2,
        data: steps.map((step) => ({
          value: step.lostShare === null || isFirstRun(step) ? null : 100 * step.lostShare,
          itemStyle: { color: step === chosen() ? accent : faint },
        })),
      },
    }),
  });
}

export function showChanges() {
  if (data.steps.length === 0) return;
  byId("changes-note").textContent = `${lossOf(chosen())} ${eventsOf(chosen())}`;
  drawLoss?.();
  showFlow(chosen());
}

export function startChanges() {
  const last = data.steps.at(-1);
  byId("history").hidden = !last;
  byId("runs").hidden = chooser.hidden = data.steps.length < 2;
  if (!last) {
    byId("changes-note").textContent =
      data.job === null ? "Add --previous COVER to see what has changed since then." : "No run is on record.";
    return;
  }
  byId("latest").textContent =
    `${[nameOfStep(last), timeOf(last)].filter(Boolean).join(", ")}: ${lossOf(last).replace(/^[A-Z]/, (first) => first.toLowerCase())}`;
  chooser.append(...data.steps.map((step) => element("option", "", `${nameOfStep(step)}, ${timeOf(step)}`)).reverse());
  chooser.addEventListener("change", showChanges);
  if (data.steps.length > 1) drawLoss = startLoss();
  showChanges();
}
