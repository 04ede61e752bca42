// Fills the page, and keeps it in step with the address and the window.
import { showChanges, startChanges } from "#changes";
import { showChosen } from "#chosen";
import { byId, copyOnClick } from "#dom";
import { startMap } from "#map";
import { showOverview } from "#overview";
import { startSearch } from "#search";

/** Takes the reader to what they chose, unless they are at work on the map. */
function reveal() {
  const isOnMap = byId("map").parentElement?.contains(document.activeElement);
  if (isOnMap) return;
  byId("chosen-name").focus({ preventScroll: true });
  byId("chosen").scrollIntoView({ block: "nearest" });
}

let width = innerWidth;
let resizing = 0;
addEventListener("resize", () => {
  if (innerWidth === width) return;
  width = innerWidth;
  clearTimeout(resizing);
  resizing = window.setTimeout(() => {
    showChosen();
    showChanges();
  }, 100);
});
addEventListener("hashchange", () => {
  showChosen();
  reveal();
});

// A link to what is already chosen changes no address.
addEventListener("click", ({ target }) => {
  if (target instanceof Element && target.closest("a")?.getAttribute("href") === location.hash) reveal();
});
copyOnClick(byId("copy"), () => byId("cypher").textContent ?? "");
copyOnClick(byId("copy-link"), () => new URL(byId("chosen").dataset.address ?? "", location.href).href);

showOverview();
startSearch();
startMap();
startChanges();
showChosen();
if (location.hash !== "") byId("chosen").scrollIntoView({ block: "nearest" });
requestAnimationFrame(() =>
  setTimeout(() => {
    document.body.dataset.ready = String(Math.round(performance.now()));
  }),
);
