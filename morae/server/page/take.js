// One reading of the form: its sentences so far, any of which can be made again alone.

import { speechEvents } from "./client.js";

export class Take {
  sentences = [];
  voice = "";
  /** "arriving", then "whole" or "cut". */
  state = "arriving";
  #ask;
  #request = new AbortController();
  #remakes = Promise.resolve();

  /** `ask` is given a route, a request's fields and a signal, and returns the response. */
  constructor(settings, ask) {
    this.settings = settings;
    this.#ask = (more) => ask("speech/events", { ...settings, ...more }, this.#request.signal);
  }

  get seconds() {
    return this.sentences.reduce((sum, { seconds }) => sum + seconds, 0);
  }

  /** Resolves when no sentence is being made again. */
  get settled() {
    return this.#remakes;
  }

  indexOf(at) {
    return this.sentences.findIndex(({ words }) => words.some((word) => word.at === at));
  }

  abort() {
    this.#request.abort();
  }

  /** Yields each sentence and warning. */
  async *make() {
    try {
      for await (const event of speechEvents(await this.#ask())) {
        this.#request.signal.throwIfAborted();
        if (event.type === "start") this.voice = event.voice;
        if (event.type === "sentence") this.sentences.push(event);
        yield event;
      }
      this.state = "whole";
    } finally {
      if (this.state !== "whole") this.state = "cut";
    }
  }

  /** The sentence of the word at `at`, made again. Null if it is so long that it comes in parts. */
  remake(at) {
    const remade = this.#remakes.then(async () => {
      const parts = [];
      for await (const event of speechEvents(await this.#ask({ sentence_at: at }))) {
        if (event.type === "sentence") parts.push(event);
      }
      this.#request.signal.throwIfAborted();
      const index = this.indexOf(at);
      const isAlike = parts.length === 1 && parts[0].words.length === this.sentences[index].words.length;
      return isAlike ? (this.sentences[index] = parts[0]) : null;
    });
    this.#remakes = remade.catch(() => {});
    return remade;
  }
}
