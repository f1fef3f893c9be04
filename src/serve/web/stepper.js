// Goes through the steps of a parse. The server has said what appears, and what is in use, at each.

import { find, make, onClick } from "./dom.js";

/** @typedef {Record<string, string>} Step */

const MILLISECONDS_A_STEP = 600;

/**
 * Scrolls only the nearest pane, so that the page stays still.
 * @param {Element} element
 */
function reveal(element) {
  const pane = element.closest(".scroll");
  if (!pane) return;
  const [inner, outer] = [element.getBoundingClientRect(), pane.getBoundingClientRect()];
  if (inner.top < outer.top + inner.height || inner.bottom > outer.bottom) pane.scrollTop += inner.top - outer.top - outer.height / 2;
  if (inner.left < outer.left || inner.right > outer.right) pane.scrollLeft += inner.left - outer.left - outer.width / 3;
}

export class Stepper {
  #panel = find("stepper", HTMLDivElement);
  #view = find("view", HTMLDivElement);
  #slider = find("position", HTMLInputElement);
  /** @type {Step[]} */
  #steps = [];
  #at = 0;
  /** @type {number | undefined} */
  #timer;

  constructor() {
    onClick("first", () => this.#stopAt(0));
    onClick("back", () => this.#stopAt(this.#at - 1));
    onClick("forward", () => this.#stopAt(this.#at + 1));
    onClick("play", () => this.#toggle());
    this.#slider.addEventListener("input", () => this.#stopAt(this.#slider.valueAsNumber));
    document.addEventListener("keydown", (event) => this.#press(event));
  }

  /**
   * @param {Step[]} steps
   * @param {number[]} appears For each node of the growing tree, the step that makes it.
   */
  load(steps, appears) {
    this.#steps = steps;
    this.#panel.hidden = steps.length === 0;
    this.#slider.max = String(steps.length - 1);
    for (const part of this.#view.querySelectorAll(".growing g.node, .growing g.edge")) {
      const nodes = ["data-node", "data-from", "data-to"].flatMap((name) => part.getAttribute(name) ?? []);
      part.setAttribute("data-step", String(Math.max(...nodes.map((node) => appears[Number(node)] ?? 0))));
    }
    this.#stopAt(0);
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const isTaken = event.key === " " ? "button, summary, textarea, input, select" : "textarea, input, select";
    const isBusy = event.target instanceof Element && event.target.matches(isTaken);
    if (this.#panel.hidden || isBusy || event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return;
    const target = new Map([["ArrowLeft", this.#at - 1], ["ArrowRight", this.#at + 1], ["Home", 0], ["End", Infinity]]).get(event.key);
    if (target !== undefined) this.#stopAt(target);
    else if (event.key === " ") this.#toggle();
    else return;
    event.preventDefault();
  }

  #toggle() {
    if (this.#timer !== undefined) return this.#stopAt(this.#at);
    if (this.#at === this.#steps.length - 1) this.#show(0);
    find("play", HTMLButtonElement).textContent = "Pause";
    const advance = () => (this.#at + 2 < this.#steps.length ? this.#show(this.#at + 1) : this.#stopAt(Infinity));
    this.#timer = setInterval(advance, MILLISECONDS_A_STEP);
  }

  /** @param {number} wanted */
  #stopAt(wanted) {
    clearInterval(this.#timer);
    this.#timer = undefined;
    find("play", HTMLButtonElement).textContent = "Play";
    this.#show(wanted);
  }

  /** @param {number} wanted */
  #show(wanted) {
    const at = (this.#at = Math.max(0, Math.min(wanted, this.#steps.length - 1)));
    this.#slider.value = String(at);
    find("count", HTMLSpanElement).textContent = `step ${at + 1} of ${this.#steps.length}`;
    const facts = Object.entries(this.#steps[at] ?? {});
    find("now", HTMLDListElement).replaceChildren(...facts.flatMap(([name, value]) => [make("dt", name), make("dd", value)]));
    for (const element of this.#view.querySelectorAll("[data-step]")) {
      const step = Number(element.getAttribute("data-step"));
      element.classList.toggle("future", step > at);
      element.classList.toggle("current", step === at);
    }
    for (const element of this.#view.querySelectorAll("[data-uses]")) {
      element.classList.toggle("in-use", ` ${element.getAttribute("data-uses")} `.includes(` ${at} `));
    }
    this.#view.querySelectorAll(".in-use, .current:not(.edge)").forEach(reveal);
  }
}
