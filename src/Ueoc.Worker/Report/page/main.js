// Fills the page, and keeps it in step with the address and the window.
import { showChanges, startChanges } from "#changes";
import { addressOfChosen, showChosen } from "#chosen";
import { byId, copyOnClick } from "#dom";
import { startMap } from "#map";
import { showOverview } from "#overview";
import { startSearch } from "#search";

// Somebody who moves about the map by its keys or its trail wants to keep looking at it.
let isAtWorkOnMap = false;
for (const type of ["pointerdown", "keydown"]) {
  addEventListener(
    type,
    ({ target }) => {
      isAtWorkOnMap = target instanceof Element && target.closest(type === "keydown" ? ".map" : "#tree") !== null;
    },
    { capture: true },
  );
}

/** Brings the panel's heading into view. On a phone the panel is below the map, and taller than the screen. */
function scrollToChosen() {
  const isOnMap = document.activeElement === byId("map");
  if (!isOnMap) byId("chosen").scrollIntoView({ block: "nearest" });
  const { top, bottom } = byId("chosen-name").getBoundingClientRect();
  const isBelowMap = byId("chosen").offsetTop > byId("map").offsetTop;
  if (isBelowMap || top < 0 || bottom > innerHeight) byId("chosen").scrollIntoView({ block: "start" });
}

/** Takes the reader to what they chose. */
function reveal() {
  if (isAtWorkOnMap) return;
  scrollToChosen();
  if (document.activeElement !== byId("map")) byId("chosen-name").focus({ preventScroll: true });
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
  // A step of the history that was shown before has a state, and the browser scrolls back to where it was left.
  const isReturn = history.state !== null;
  showChosen();
  if (!isReturn) reveal();
});
addEventListener("chosenagain", reveal);

// A link to what is already chosen changes no address.
addEventListener("click", ({ target }) => {
  if (target instanceof Element && target.closest("a")?.getAttribute("href") === location.hash) reveal();
});
copyOnClick(byId("copy"), () => byId("cypher").textContent ?? "");
copyOnClick(byId("copy-correction"), () => byId("correction-cypher").textContent ?? "");
copyOnClick(byId("copy-link"), () => new URL(addressOfChosen(), location.href).href);

showOverview();
startSearch();
startMap();
startChanges();
showChosen();
if (location.hash !== "") scrollToChosen();
requestAnimationFrame(() =>
  setTimeout(() => {
    document.body.dataset.ready = String(Math.round(performance.now()));
  }),
);
