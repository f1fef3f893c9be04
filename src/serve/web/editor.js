// A text area over a coloured copy of its text. Only the lines in view are coloured.

import { find, make } from "./dom.js";

/** @typedef {{severity: string, span: [number, number]}} Mark */

const LINE_HEIGHT = 20;
const SPARE_LINES = 4;
/** The kinds of text, in the order of the groups below. */
const KINDS = ["comment", "literal", "directive", "sign", "name"];
const PIECES =
  /(\/\*[^]*?(?:\*\/|$)|(?:\/\/|(?<=^|\n)[ \t]*#).*)|("(?:\\.|[^"\\\n])*"|(?<![\p{L}\d'])'(?:\\.|[^'\\\n])+'|(?<=%(?:token|skip) .*)\/(?:\\.|[^/\\\n])+\/)|(%[\w%{}-]+)|(->|→|::=|\|)|([\p{L}_][\p{L}\d_']*)/gu;

export class Editor {
  #area = find("grammar", HTMLTextAreaElement);
  #colours = find("colours", HTMLPreElement);
  #numbers = find("numbers", HTMLPreElement);
  /** @type {Set<string>} */
  #nonterminals = new Set();
  /** @type {Mark[]} */
  #marks = [];
  /** Where each line starts. */
  #starts = [0];

  constructor() {
    this.#area.addEventListener("input", () => this.refresh());
    this.#area.addEventListener("scroll", () => this.#paint());
    new ResizeObserver(() => this.#paint()).observe(this.#area);
  }

  /** To be called when the text has changed. */
  refresh() {
    const text = this.#area.value;
    this.#starts = [0];
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.#starts.push(at + 1);
    this.#marks = [];
    this.#paint();
  }

  /**
   * @param {Mark[]} marks
   * @param {string[] | undefined} nonterminals
   */
  annotate(marks, nonterminals) {
    this.#marks = marks;
    if (nonterminals) this.#nonterminals = new Set(nonterminals);
    this.#paint();
  }

  /** @param {number} line */
  goTo(line) {
    const start = this.#starts[line - 1] ?? 0;
    this.#area.focus();
    this.#area.setSelectionRange(start, (this.#starts[line] ?? this.#area.value.length + 1) - 1);
    this.#area.scrollTop = line * LINE_HEIGHT - this.#area.clientHeight / 2;
  }

  /**
   * The classes of each character from `start` to `end`.
   * @param {number} start
   * @param {number} end
   */
  #classes(start, end) {
    const text = this.#area.value;
    const classes = Array.from({ length: end - start }, () => "");
    /** @type {(from: number, to: number, name: string) => void} */
    const add = (from, to, name) => {
      for (let at = Math.max(from, start); at < Math.min(to, end); at++) classes[at - start] += ` ${name}`;
    };
    // A comment may have begun above the lines in view.
    const opened = text.lastIndexOf("/*", start);
    const from = opened > text.lastIndexOf("*/", start) && /^\s?$/.test(text[opened - 1] ?? "") ? opened : start;
    for (const piece of text.slice(from, end).matchAll(PIECES)) {
      const kind = KINDS[piece.slice(1).findIndex((group) => group !== undefined)] ?? "";
      const isNonterminal = kind === "name" && this.#nonterminals.has(piece[0]);
      add(from + piece.index, from + piece.index + piece[0].length, isNonterminal ? "nonterminal" : kind);
    }
    for (const { severity, span } of this.#marks) add(span[0], Math.max(span[1], span[0] + 1), `in-${severity}`);
    return classes;
  }

  #paint() {
    const { scrollTop, scrollLeft, clientHeight, value } = this.#area;
    const first = Math.max(0, Math.floor(scrollTop / LINE_HEIGHT) - SPARE_LINES);
    const last = Math.min(this.#starts.length, first + Math.ceil(clientHeight / LINE_HEIGHT) + 2 * SPARE_LINES);
    const [start, end] = [this.#starts[first] ?? 0, this.#starts[last] ?? value.length];
    const classes = this.#classes(start, end);
    const runs = document.createDocumentFragment();
    for (let from = 0, to = 1; from < classes.length; to++) {
      if (classes[to] === classes[from]) continue;
      runs.append(make("span", value.slice(start + from, start + to), classes[from]));
      from = to;
    }
    this.#colours.replaceChildren(runs);
    this.#numbers.textContent = Array.from({ length: last - first }, (_, at) => first + at + 1).join("\n");
    const top = first * LINE_HEIGHT - scrollTop;
    this.#colours.style.translate = `${-scrollLeft}px ${top}px`;
    this.#numbers.style.marginTop = `${top}px`;
  }
}
