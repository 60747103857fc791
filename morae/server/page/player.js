// Playing sentences as they arrive, and telling which word is being heard.

const START_DELAY = 0.05;

export class Player {
  #context = null;
  #playing = [];

  /** Browsers allow sound only if this is called during a click or a key press. */
  unlock() {
    this.#context ??= new AudioContext();
    this.#context.resume();
  }

  /** Play a sentence after those already given, leaving out its first `from` seconds. */
  add(sentence, from = 0) {
    if (!sentence.samples.length) return;
    const context = this.#context;
    const buffer = context.createBuffer(1, sentence.samples.length, sentence.sampleRate);
    buffer.copyToChannel(sentence.samples, 0);
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(context.destination);
    const begins = Math.max(this.#playing.at(-1)?.ends ?? 0, context.currentTime + START_DELAY);
    source.start(begins, from);
    this.#playing.push({ source, words: sentence.words, from, begins, ends: begins + sentence.seconds - from });
  }

  stop() {
    for (const { source } of this.#playing.splice(0)) source.stop();
  }

  /** Null when there is nothing left to hear. Otherwise its `word` is being said, if any is. */
  get position() {
    if (!this.#playing.length) return null;
    const now = this.#context.currentTime - (this.#context.outputLatency ?? 0);
    const current = this.#playing.find(({ ends }) => now < ends);
    if (!current) return null;
    const time = current.from + Math.max(now - current.begins, 0);
    return { word: current.words.find(({ start, end }) => start <= time && time < end) };
  }
}
