// Talking to the server. Addresses are relative, so that the page also works under a proxy's path.

export async function getJson(route) {
  return (await checked(fetch(route))).json();
}

export function post(route, body, key, signal) {
  const headers = { "Content-Type": "application/json" };
  // A header holds bytes, so the key goes as UTF-8.
  if (key) headers.Authorization = `Bearer ${String.fromCharCode(...new TextEncoder().encode(key))}`;
  return checked(fetch(route, { method: "POST", headers, body: JSON.stringify(body), signal }));
}

/** A refusal is thrown with the server's `code` and `param`. */
async function checked(pending) {
  const response = await pending.catch(failing("the server does not answer; start it again"));
  if (response.ok) return response;
  const refusal = await response.json().catch(() => ({}));
  throw Object.assign(new Error(`the server answered ${response.status}`), refusal.error);
}

function failing(message) {
  return (error) => {
    throw error.name === "AbortError" ? error : new Error(message);
  };
}

/** Yields the events of /speech/events, and throws unless they come to their end. */
export async function* eventsOf(response) {
  const lost = "the connection to the server was lost; start it again";
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  while (true) {
    const { done, value } = await reader.read().catch(failing(lost));
    if (done) throw new Error(lost);
    const lines = (rest + value).split("\n");
    rest = lines.pop();
    for (const event of lines.map((line) => JSON.parse(line))) {
      if (event.type === "error") throw new Error(event.error.message);
      if (event.type === "done") return;
      yield event;
    }
  }
}

/** The same, but a sentence comes with its `samples`, and its words' times count from its start. */
export async function* speechEvents(response) {
  const waiting = [];
  let sampleRate = 0;
  let sound = "";
  for await (const event of eventsOf(response)) {
    if (event.type === "start") sampleRate = event.sample_rate;
    if (event.type === "sentence") waiting.push(event);
    else if (event.type === "audio") sound += atob(event.audio);
    else yield event;

    while (waiting.length) {
      const { start, end, words } = waiting[0];
      const size = 2 * Math.round((end - start) * sampleRate);
      if (sound.length < size) break;
      waiting.shift();
      yield {
        type: "sentence",
        seconds: end - start,
        words: words.map((word) => ({ ...word, at: word.span[0], start: word.start - start, end: word.end - start })),
        sampleRate,
        samples: Float32Array.from(new Int16Array(bytesOf(sound.slice(0, size)).buffer), (x) => x / 32768),
      };
      sound = sound.slice(size);
    }
  }
}

export function bytesOf(binary) {
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}
