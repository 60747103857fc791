// The lengths and pitches that the user has given to words, which follow their words as the text
// changes. Places count code points, as the server's spans do.

const NEIGHBOUR = 8;
const MOST_KEPT = 2000;

export class Edits {
  /**
   * Each edit has its word's place `at`, the `word` with the text `before` and `after` it, and
   * `seconds` or `semitones`. One whose word has gone is `lost`, and waits for it to come back.
   */
  constructor({ text = "", all = [] } = {}) {
    [this.text, this.all] = [text, all];
  }

  get applied() {
    return this.all.filter((edit) => !edit.lost && isSet(edit));
  }

  of(at) {
    return this.all.find((edit) => !edit.lost && edit.at === at);
  }

  /** The edit of a word of the text, which is made if it has none. */
  for({ span: [start, end] }) {
    if (!this.of(start)) this.all.push({ at: start, word: [...this.text].slice(start, end).join("") });
    return this.of(start);
  }

  /** The fields of a request. */
  get fields() {
    const edits = this.applied;
    return {
      word_lengths: edits.filter((edit) => edit.seconds).map(({ at, seconds }) => ({ at, seconds })),
      word_pitches: edits.filter((edit) => edit.semitones).map(({ at, semitones }) => ({ at, semitones })),
    };
  }

  lose(edit, characters = [...this.text]) {
    const end = edit.at + [...edit.word].length;
    edit.before = characters.slice(Math.max(edit.at - NEIGHBOUR, 0), edit.at).join("");
    edit.after = characters.slice(end, end + NEIGHBOUR).join("");
    edit.lost = true;
  }

  moveTo(text) {
    const [old, now] = [[...this.text], [...text]];
    const shortest = Math.min(old.length, now.length);
    let [head, tail] = [0, 0];
    while (head < shortest && old[head] === now[head]) head++;
    while (head + tail < shortest && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
    for (const edit of this.all.filter(({ lost }) => !lost)) {
      if (edit.at + [...edit.word].length <= head) continue;
      if (edit.at >= old.length - tail) edit.at += now.length - old.length;
      else this.lose(edit, old);
    }
    this.text = text;
    for (const edit of this.all.filter(({ lost }) => lost)) this.#findAgain(edit, head, now.length - tail);
  }

  /** Look for a word beside one of its old neighbours, where the text has changed. */
  #findAgain(edit, start, end) {
    const [before, after] = [edit.before, edit.after].map(squeezed);
    let best = null;
    for (let i = this.text.indexOf(edit.word); i >= 0; i = this.text.indexOf(edit.word, i + 1)) {
      const at = [...this.text.slice(0, i)].length;
      const [left, right] = [this.text.slice(0, i), this.text.slice(i + edit.word.length)].map(squeezed);
      const sides = (before ? left.endsWith(before) : !left) + (after ? right.startsWith(after) : !right);
      const isNew = at <= end && at + edit.word.length >= start;
      const merit = sides - Math.abs(at - edit.at) / (1 + edit.at + this.text.length);
      if (sides && isNew && !isSet(this.of(at)) && merit > (best?.merit ?? 0)) best = { at, merit };
    }
    if (!best) return;
    this.all = this.all.filter((other) => other !== this.of(best.at));
    Object.assign(edit, { at: best.at, lost: false });
  }

  toJSON() {
    return { text: this.text, all: this.all.filter(isSet).slice(-MOST_KEPT) };
  }
}

function isSet(edit) {
  return Boolean(edit?.seconds || edit?.semitones);
}

function squeezed(text) {
  return text.replace(/\s+/g, "");
}
