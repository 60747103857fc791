// The words as clips whose widths are their lengths. A word is known by where its span starts.

import { signed } from "./form.js";

const [FRAME, SHORTEST, LONGEST] = [0.005, 0.04, 5];
const MOST_SEMITONES = 12;
const PIXELS_PER_SEMITONE = 8;
const LEAST_DRAG_PIXELS = 5;
const STEPS = { ArrowUp: 0.02, ArrowDown: -0.02, PageUp: 0.1, PageDown: -0.1 };
const UNEDITED = { seconds: undefined, semitones: undefined };
const KEY_DELAY_MS = 350;
const BARS_PER_SECOND = 150;
const RIGHT_TO_LEFT = /[\p{Script=Arabic}\p{Script=Hebrew}]/u;

export class Words {
  #clips = new Map();
  #box;
  #template;
  #calls;
  #lit = null;

  /**
   * `editOf(at)` gives a word's edit, if it has one. `onEdit(word, change)` is told of its new
   * `seconds` or `semitones`, and `onPlay(word)` of a click.
   */
  constructor(box, template, calls) {
    [this.#box, this.#template, this.#calls] = [box, template, calls];
  }

  clear() {
    this.commit();
    this.#clips.clear();
    this.#box.replaceChildren();
  }

  /** Clips that are there already are kept, so that the focus and a drag carry on. */
  show(sentence) {
    const { words, samples, sampleRate } = sentence;
    if (words.length && !this.#clips.has(words[0].at)) this.#addRow(words);
    words.forEach((word, index) => {
      const clip = this.#clips.get(word.at);
      clip.element.style.setProperty("--pause", (words[index + 1]?.start ?? word.end) - word.end);
      clip.show(word, samples.subarray(word.start * sampleRate, word.end * sampleRate), sampleRate);
    });
  }

  /** Returns the word's element if it has just been lit. */
  light(at) {
    const element = this.#clips.get(at)?.element ?? null;
    if (element === this.#lit) return null;
    this.#lit?.classList.remove("lit");
    element?.classList.add("lit");
    return (this.#lit = element);
  }

  /** Hand over any change that is waiting for more key presses. */
  commit() {
    for (const clip of this.#clips.values()) clip.commit();
  }

  #addRow(words) {
    const row = Object.assign(document.createElement("div"), { className: "sentence" });
    const lettered = words.filter(({ text }) => /\p{L}/u.test(text));
    const backwards = lettered.filter(({ text }) => RIGHT_TO_LEFT.test(text));
    row.dir = backwards.length && 2 * backwards.length >= lettered.length ? "rtl" : "ltr";
    for (const word of words) {
      const element = this.#template.content.firstElementChild.cloneNode(true);
      element.tabIndex = this.#clips.size ? -1 : 0;
      element.addEventListener("keydown", (event) => this.#move(element, event));
      element.addEventListener("focus", () => {
        this.#box.querySelector('[tabindex="0"]').tabIndex = -1;
        element.tabIndex = 0;
      });
      this.#clips.set(word.at, new Clip(element, row.dir === "rtl" ? -1 : 1, this.#calls));
      row.append(element);
    }
    this.#box.append(row);
  }

  #move(element, event) {
    const all = [...this.#box.querySelectorAll(".word")];
    const [index, forward] = [all.indexOf(element), element.parentElement.dir === "rtl" ? -1 : 1];
    const moves = { ArrowRight: index + forward, ArrowLeft: index - forward, Home: 0, End: all.length - 1 };
    if (!(event.key in moves) || isShortcut(event)) return;
    all[moves[event.key]]?.focus();
    event.preventDefault();
  }
}

class Clip {
  #word;
  #forward;
  #calls;
  /** What the user is doing to the word, and has not finished. */
  #change = null;
  #timer = 0;
  #shown = {};

  constructor(element, forward, calls) {
    [this.element, this.#forward, this.#calls] = [element, forward, calls];
    element.addEventListener("keydown", (event) => this.#press(event));
    element.addEventListener("pointerdown", (event) => this.#point(event));
    element.querySelector(".revert").addEventListener("click", () => {
      element.focus({ preventScroll: true });
      this.#try(UNEDITED);
      this.commit();
    });
  }

  show(word, samples, sampleRate) {
    this.#word = word;
    this.element.title = word.phones.map(({ phone }) => phone).join(" ");
    this.element.setAttribute("aria-label", word.text);
    this.element.querySelector("bdi").textContent = word.text;
    drawWave(this.element.querySelector("svg"), samples, sampleRate);
    this.#draw(this.#change);
  }

  commit() {
    clearTimeout(this.#timer);
    const change = this.#change;
    this.#change = null;
    if (change) this.#calls.onEdit(this.#word, change);
  }

  /** The length is the one that the server gave the word, unless `change` has another. */
  #draw(change) {
    const edit = { ...this.#calls.editOf(this.#word.at), ...change };
    const [seconds, semitones] = [change?.seconds ?? this.#word.end - this.#word.start, edit.semitones ?? 0];
    const [element, milliseconds] = [this.element, Math.round(seconds * 1000)];
    this.#shown = { seconds, semitones };
    element.style.setProperty("--seconds", seconds);
    element.style.setProperty("--semitones", semitones);
    element.classList.toggle("edited", Boolean(edit.seconds || semitones));
    element.setAttribute("aria-valuenow", milliseconds);
    element.setAttribute("aria-valuetext", `${milliseconds} milliseconds${semitones ? `, ${semitones} semitones` : ""}`);
    element.querySelector(".length").textContent = `${milliseconds}${semitones ? ` · ${signed(semitones)}` : ""}`;
  }

  #try(change) {
    this.#change = { ...this.#change, ...change };
    this.#draw(this.#change);
  }

  #tryLength(seconds) {
    const shortest = Math.max(SHORTEST, FRAME * this.#word.phones.length);
    this.#try({ seconds: Math.round(clamp(seconds, shortest, LONGEST) / FRAME) * FRAME });
  }

  #tryPitch(semitones) {
    this.#try({ semitones: Math.round(2 * clamp(semitones, -MOST_SEMITONES, MOST_SEMITONES)) / 2 });
  }

  /** The handle drags the length, the rest of the word drags the pitch, and no drag is a click. */
  #point(down) {
    if (down.button !== 0 || down.target.closest(".revert")) return;
    const [element, before, onGrip] = [this.element, this.#shown, down.target.matches(".grip")];
    const pixelsPerSecond = parseFloat(getComputedStyle(element).getPropertyValue("--second"));
    let dragged = false;
    this.commit();
    element.setPointerCapture(down.pointerId);
    element.onpointermove = ({ clientX, clientY }) => {
      const pixels = onGrip ? this.#forward * (clientX - down.clientX) : down.clientY - clientY;
      if (!(dragged ||= Math.abs(pixels) >= LEAST_DRAG_PIXELS)) return;
      element.classList.add("dragged");
      if (onGrip) this.#tryLength(before.seconds + pixels / pixelsPerSecond);
      else this.#tryPitch(before.semitones + pixels / PIXELS_PER_SEMITONE);
    };
    element.onpointerup = element.onpointercancel = ({ type }) => {
      element.onpointermove = element.onpointerup = element.onpointercancel = null;
      element.classList.remove("dragged");
      if (type === "pointercancel") return this.#draw((this.#change = null)); // the finger is scrolling
      element.focus({ preventScroll: true });
      if (dragged) this.commit();
      else this.#calls.onPlay(this.#word);
    };
  }

  #press(event) {
    const { key, shiftKey } = event;
    if (isShortcut(event)) return;
    if (key === "Enter" || key === " ") {
      this.commit();
      this.#calls.onPlay(this.#word);
    } else if (key in STEPS || key === "Delete" || key === "Backspace") {
      if (!(key in STEPS)) this.#try(UNEDITED);
      else if (shiftKey) this.#tryPitch(this.#shown.semitones + Math.sign(STEPS[key]));
      else this.#tryLength(this.#shown.seconds + STEPS[key]);
      clearTimeout(this.#timer); // several presses are heard as one change
      this.#timer = setTimeout(() => this.commit(), KEY_DELAY_MS);
    } else {
      return;
    }
    event.preventDefault();
  }
}

function isShortcut(event) {
  return event.ctrlKey || event.metaKey || event.altKey;
}

function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}

function drawWave(svg, samples, sampleRate) {
  const step = Math.round(sampleRate / BARS_PER_SECOND);
  const peaks = [];
  for (let start = 0; start < samples.length; start += step) {
    const peak = samples.subarray(start, start + 2 * step).reduce((most, x) => Math.max(most, Math.abs(x)), 0);
    peaks.push(clamp(150 * peak ** 0.7, 2, 100).toFixed(0));
  }
  const upper = peaks.map((peak, x) => `${x},-${peak}`);
  const lower = peaks.map((peak, x) => `${x},${peak}`).reverse();
  svg.setAttribute("viewBox", `0 -100 ${Math.max(peaks.length - 1, 1)} 200`);
  svg.firstChild.setAttribute("d", `M0,0 ${upper.join(" ")} ${lower.join(" ")}z`);
}
