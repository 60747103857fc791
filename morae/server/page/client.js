// Talking to the server. Addresses are relative, so that the page also works under a proxy's path.

export async function getJson(route) {
  return (await checked(fetch(route))).json();
}

export function post(route, body, key, signal) {
  const headers = { "Content-Type": "application/json" };
  if (key) headers.Authorization = `Bearer ${key}`;
  return checked(fetch(route, { method: "POST", headers, body: JSON.stringify(body), signal }));
}

async function checked(pending) {
  const response = await pending.catch((error) => {
    throw error.name === "AbortError" ? error : new Error("the server does not answer; start it again");
  });
  if (response.ok) return response;
  const refusal = await response.json().catch(() => ({}));
  throw new Error(refusal.error?.message ?? `the server answered ${response.status}`);
}

/** Yields the events of /speech/events, but each sentence only when it has all its `samples`. */
export async function* speechEvents(response) {
  const waiting = [];
  let sampleRate = 0;
  let sound = "";
  for await (const event of jsonLines(response)) {
    if (event.type === "error") throw new Error(event.error.message);
    if (event.type === "start") sampleRate = event.sample_rate;
    if (event.type === "sentence") waiting.push(event);
    else if (event.type === "audio") sound += atob(event.audio);
    else yield event;

    while (waiting.length) {
      const size = 2 * Math.round((waiting[0].end - waiting[0].start) * sampleRate);
      if (sound.length < size) break;
      yield { ...waiting.shift(), sampleRate, samples: decodePcm(sound.slice(0, size)) };
      sound = sound.slice(size);
    }
  }
}

async function* jsonLines(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const lines = (rest + read.value).split("\n");
    rest = lines.pop();
    for (const line of lines) yield JSON.parse(line);
  }
}

function decodePcm(bytes) {
  const samples = new Float32Array(bytes.length / 2);
  for (let i = 0; i < samples.length; i++) {
    const unsigned = bytes.charCodeAt(2 * i) | (bytes.charCodeAt(2 * i + 1) << 8);
    samples[i] = ((unsigned << 16) >> 16) / 32768;
  }
  return samples;
}
