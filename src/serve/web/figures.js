// The buttons under each picture.

import { download, make } from "./dom.js";

/** A picture is shrunk to fit by itself only this far, so that its text can still be read. */
const SMALLEST_SCALE = 0.5;

/** @param {SVGSVGElement} picture */
async function save(picture) {
  const copy = /** @type {SVGSVGElement} */ (picture.cloneNode(true));
  for (const hidden of copy.querySelectorAll(".future")) hidden.remove();
  const style = await (await fetch("picture.css")).text();
  const text = new XMLSerializer().serializeToString(copy).replace(/<rect/, `<style>${style}</style><rect`);
  const title = (picture.ariaLabel ?? "picture").toLowerCase().replace(/[^\p{L}\d]+/gu, "-");
  download(`${title}.svg`, text);
}

/**
 * Scrolls a picture that is too large for its frame to its conflict, or else to its first node.
 * @param {HTMLElement} figure
 */
function showFirstNode(figure) {
  const frame = figure.querySelector(".scroll");
  const node = figure.querySelector(".node.marked") ?? figure.querySelector("[data-node]");
  if (!frame || !node) return;
  const [outer, inner] = [frame.getBoundingClientRect(), node.getBoundingClientRect()];
  frame.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
  frame.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
}

/** @param {HTMLElement} view */
export function addTools(view) {
  for (const figure of view.querySelectorAll("figure")) {
    const picture = figure.querySelector("svg");
    if (!picture) continue;
    const tools = make("div", "", "tools");
    const saver = tools.appendChild(make("button", "Download SVG"));
    saver.addEventListener("click", () => void save(picture));
    const scale = figure.clientWidth / picture.width.baseVal.value;
    if (scale < 1) {
      const fitter = tools.appendChild(make("button", ""));
      /** @param {boolean} [fits] */
      const fit = (fits) => {
        fitter.textContent = figure.classList.toggle("fitted", fits) ? "Full size" : "Fit to width";
      };
      fit(scale >= SMALLEST_SCALE);
      fitter.addEventListener("click", () => fit());
    }
    figure.append(tools);
    showFirstNode(figure);
  }
}

/**
 * Makes the states of an automaton into buttons.
 * @param {HTMLElement} view
 * @param {number[]} states The state of each node.
 * @param {(state: number) => void} choose
 */
export function linkStates(view, states, choose) {
  for (const node of view.querySelectorAll("[data-node]")) {
    const state = states[Number(node.getAttribute("data-node"))];
    if (state === undefined) continue;
    node.role = "button";
    node.setAttribute("tabindex", "0");
    node.addEventListener("click", () => choose(state));
  }
}
