// The words as clips whose widths are their lengths. A word is known by where its span starts.

const [SHORTEST, LONGEST] = [0.04, 5];
const STEPS = { ArrowUp: 0.02, ArrowDown: -0.02, PageUp: 0.1, PageDown: -0.1 };
const KEY_DELAY_MS = 350;
const BARS_PER_SECOND = 150;
const SVG = "http://www.w3.org/2000/svg";

export class Words {
  /** The seconds that the user has given to words. */
  lengths = new Map();
  #clips = new Map();
  #box;
  #onEdit;
  #onPlay;
  #lit = null;
  #timer = 0;

  /** `onEdit` and `onPlay` are each given the word's place in the text. */
  constructor(box, onEdit, onPlay) {
    [this.#box, this.#onEdit, this.#onPlay] = [box, onEdit, onPlay];
  }

  clear() {
    clearTimeout(this.#timer);
    this.lengths.clear();
    this.#clips.clear();
    this.#box.replaceChildren();
  }

  /** Clips that are there already are kept, so that the focus and a drag carry on. */
  show(sentence) {
    sentence.words.forEach((word, index) => {
      const at = word.span[0];
      const clip = this.#clips.get(at) ?? this.#add(at, word.text);
      const next = sentence.words[index + 1];
      const [first, last] = [word.start, word.end].map((t) => (t - sentence.start) * sentence.sampleRate);
      clip.style.setProperty("--pause", next ? next.start - word.end : 0.4);
      clip.title = word.phones.map(({ phone }) => phone).join(" ");
      drawWave(clip.querySelector("svg"), sentence.samples.subarray(first, last), sentence.sampleRate);
      this.#setLength(at, this.lengths.get(at) ?? word.end - word.start);
    });
  }

  light(at) {
    const clip = this.#clips.get(at) ?? null;
    if (clip === this.#lit) return;
    this.#lit?.classList.remove("lit");
    clip?.classList.add("lit");
    this.#lit = clip;
  }

  #add(at, text) {
    const clip = element("div", "word");
    const [label, grip] = [element("span", "text"), element("span", "grip")];
    const wave = document.createElementNS(SVG, "svg");
    wave.setAttribute("preserveAspectRatio", "none");
    wave.append(document.createElementNS(SVG, "path"));
    label.append(Object.assign(document.createElement("bdi"), { textContent: text }));
    clip.append(label, wave, element("span", "length"), grip);
    clip.tabIndex = this.#clips.size ? -1 : 0;
    const aria = { role: "spinbutton", "aria-label": text, "aria-valuemin": 0, "aria-valuemax": LONGEST * 1000 };
    for (const [name, value] of Object.entries(aria)) clip.setAttribute(name, value);

    clip.addEventListener("click", (event) => event.target !== grip && this.#onPlay(at));
    clip.addEventListener("keydown", (event) => this.#press(at, event));
    clip.addEventListener("focus", () => {
      this.#box.querySelector('[tabindex="0"]').tabIndex = -1;
      clip.tabIndex = 0;
    });
    grip.addEventListener("pointerdown", (event) => this.#drag(at, event));
    this.#clips.set(at, clip);
    this.#box.append(clip);
    return clip;
  }

  #lengthOf(at) {
    return this.#clips.get(at).getAttribute("aria-valuenow") / 1000;
  }

  #setLength(at, seconds) {
    const clip = this.#clips.get(at);
    const milliseconds = Math.round(seconds * 1000);
    clip.style.setProperty("--seconds", seconds);
    clip.classList.toggle("edited", this.lengths.has(at));
    clip.setAttribute("aria-valuenow", milliseconds);
    clip.setAttribute("aria-valuetext", `${milliseconds} milliseconds`);
    clip.querySelector(".length").textContent = milliseconds;
  }

  #edit(at, seconds) {
    const rounded = Math.round(Math.min(Math.max(seconds, SHORTEST), LONGEST) * 200) / 200;
    this.lengths.set(at, rounded);
    this.#setLength(at, rounded);
  }

  get #forward() {
    return this.#box.dir === "rtl" ? -1 : 1;
  }

  #drag(at, down) {
    if (down.button !== 0) return;
    const [clip, grip, before] = [this.#clips.get(at), down.target, this.#lengthOf(at)];
    const pixelsPerSecond = parseFloat(getComputedStyle(clip).getPropertyValue("--second"));
    grip.setPointerCapture(down.pointerId);
    clip.classList.add("dragged");
    grip.onpointermove = ({ clientX }) => {
      const change = (this.#forward * (clientX - down.clientX)) / pixelsPerSecond;
      if (change) this.#edit(at, before + change);
    };
    grip.onpointerup = grip.onpointercancel = () => {
      grip.onpointermove = grip.onpointerup = grip.onpointercancel = null;
      clip.classList.remove("dragged");
      if (this.#lengthOf(at) !== before) this.#onEdit(at);
    };
  }

  #press(at, event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const clip = this.#clips.get(at);
    const [next, previous] = [clip.nextElementSibling, clip.previousElementSibling];
    const moves = {
      ArrowRight: this.#forward > 0 ? next : previous,
      ArrowLeft: this.#forward > 0 ? previous : next,
      Home: this.#box.firstElementChild,
      End: this.#box.lastElementChild,
    };
    if (event.key in moves) {
      moves[event.key]?.focus();
    } else if (event.key === "Enter" || event.key === " ") {
      this.#onPlay(at);
    } else if (event.key in STEPS || event.key === "Delete" || event.key === "Backspace") {
      if (event.key in STEPS) this.#edit(at, this.#lengthOf(at) + STEPS[event.key]);
      else this.lengths.delete(at);
      clearTimeout(this.#timer); // several presses are heard as one change
      this.#timer = setTimeout(() => this.#onEdit(at), KEY_DELAY_MS);
    } else {
      return;
    }
    event.preventDefault();
  }
}

function element(tag, className) {
  return Object.assign(document.createElement(tag), { className });
}

function drawWave(svg, samples, sampleRate) {
  const step = Math.round(sampleRate / BARS_PER_SECOND);
  const peaks = [];
  for (let start = 0; start < samples.length; start += step) {
    const peak = samples.subarray(start, start + 2 * step).reduce((most, x) => Math.max(most, Math.abs(x)), 0);
    peaks.push(Math.min(Math.max(150 * peak ** 0.7, 2), 100).toFixed(0));
  }
  const upper = peaks.map((peak, x) => `${x},-${peak}`);
  const lower = peaks.map((peak, x) => `${x},${peak}`).reverse();
  svg.setAttribute("viewBox", `0 -100 ${Math.max(peaks.length - 1, 1)} 200`);
  svg.firstChild.setAttribute("d", `M0,0 ${upper.join(" ")} ${lower.join(" ")}z`);
}
