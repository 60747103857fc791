// Playing sentences as they arrive, and telling which moment of the speech is being heard.

const START_DELAY = 0.05;

export class Player {
  #context = null;
  #playing = [];

  /** Browsers allow sound only if this is called during a click or a key press. */
  unlock() {
    this.#context ??= new AudioContext();
    this.#context.resume();
  }

  /** Play a sentence after those already given, leaving out what comes before the time `from`. */
  add(sentence, from = 0) {
    const start = Math.max(sentence.start, from);
    if (start >= sentence.end) return;
    const context = this.#context;
    const buffer = context.createBuffer(1, sentence.samples.length, sentence.sampleRate);
    buffer.copyToChannel(sentence.samples, 0);
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(context.destination);
    const begins = Math.max(this.#playing.at(-1)?.ends ?? 0, context.currentTime + START_DELAY);
    source.start(begins, start - sentence.start);
    this.#playing.push({ source, start, begins, ends: begins + sentence.end - start });
  }

  stop() {
    for (const { source } of this.#playing.splice(0)) source.stop();
  }

  /** Seconds from the start of the text, or null when there is nothing left to hear. */
  get position() {
    if (!this.#playing.length) return null;
    const now = this.#context.currentTime - (this.#context.outputLatency ?? 0);
    const current = this.#playing.find(({ ends }) => now < ends);
    return current ? current.start + Math.max(now - current.begins, 0) : null;
  }
}
