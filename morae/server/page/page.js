import { getJson, post, speechEvents } from "./client.js";
import { Player } from "./player.js";
import { Words } from "./words.js";

const byId = (id) => document.getElementById(id);
const player = new Player();
const words = new Words(byId("words"), (at) => speak(take.settings, at), playFrom);

let voices = [];
/** What was last asked for: its settings, its sentences so far, and whether more are to come. */
let take = null;
let frame = 0;

function chosenSettings() {
  return {
    text: byId("text").value,
    voice: byId("voice").value || null,
    duration: byId("duration").value || null,
    rate: byId("rate").valueAsNumber,
    pitch: byId("pitch").valueAsNumber,
  };
}

function requestFor(settings) {
  return { ...settings, word_lengths: [...words.lengths].map(([at, seconds]) => ({ at, seconds })) };
}

/** Ask for speech, and play it from the start or from the sentence of the word at `from`. */
async function speak(settings, from = null) {
  player.unlock();
  player.stop();
  take?.request.abort();
  if (settings.text !== take?.settings.text || settings.voice !== take?.settings.voice) {
    words.clear();
    byId("words").dir = directionOf(settings.text);
  }
  const request = new AbortController();
  const own = (take = { settings, request, sentences: [], arriving: true, audible: true });
  byId("error").textContent = byId("warnings").textContent = "";
  byId("reset").disabled = !words.lengths.size;
  follow();
  try {
    const response = await post("speech/events", requestFor(settings), byId("key").value, request.signal);
    let reached = from === null;
    for await (const event of speechEvents(response)) {
      if (take !== own) return;
      if (event.type === "sentence") {
        own.sentences.push(event);
        words.show(event);
        byId("result").hidden = false;
        reached ||= event.words.some((word) => word.span[0] === from);
        if (reached && own.audible) player.add(event);
      } else if (event.type === "start") {
        own.voice = voices.find(({ name }) => name === event.voice);
        byId("words").lang = own.voice?.language ?? "";
      } else if (event.type === "warning") {
        byId("warnings").append(`${asSentence(event.message)}\n`);
      } else if (event.type === "done") {
        const backend = settings.duration ?? own.voice?.default_duration;
        byId("summary").textContent =
          `${event.duration.toFixed(2)} s · ${own.voice?.name} · ${backend} · lengths in ms`;
      }
    }
  } catch (error) {
    if (take !== own) return;
    report(error);
    byId("result").hidden = !byId("words").childElementCount;
  } finally {
    own.arriving = false;
  }
}

function playFrom(at) {
  const word = take.sentences.flatMap((sentence) => sentence.words).find((each) => each.span[0] === at);
  if (!word) return;
  player.unlock();
  player.stop();
  take.audible = true;
  for (const sentence of take.sentences) player.add(sentence, word.start);
  follow();
}

function stop() {
  player.stop();
  if (take) take.audible = false;
}

/** On every frame while there is sound to come: light the word that is being said. */
function follow() {
  cancelAnimationFrame(frame);
  const now = player.position;
  const holds = ({ start, end }) => now !== null && start <= now && now < end;
  words.light(take.sentences.find(holds)?.words.find(holds)?.span[0]);
  const busy = now !== null || (take.arriving && take.audible);
  if (busy !== byId("speak").classList.contains("busy")) {
    byId("speak").classList.toggle("busy", busy);
    byId("speak-label").textContent = busy ? "Stop" : "Speak";
  }
  if (busy) frame = requestAnimationFrame(follow);
}

async function download() {
  const { value: format, dataset } = byId("format").selectedOptions[0];
  const [route, extra] = "timings" in dataset ? ["speech/timings", {}] : ["speech", { stream: false }];
  const response = await post(route, { ...requestFor(take.settings), format, ...extra }, byId("key").value);
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement("a"), { href, download: `speech.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The direction of the first letter outside any markup, as the browser judges it. */
function directionOf(text) {
  const probe = Object.assign(document.createElement("p"), { dir: "auto" });
  probe.textContent = text.replace(/<[^<>]*>/g, "");
  document.body.append(probe);
  const { direction } = getComputedStyle(probe);
  probe.remove();
  return direction;
}

function asSentence(message) {
  return `${message[0].toUpperCase()}${message.slice(1)}.`;
}

function report(error) {
  byId("error").textContent = asSentence(error.message);
}

function languageName(code, inLanguage) {
  try {
    return new Intl.DisplayNames([inLanguage], { type: "language" }).of(code);
  } catch {
    return code;
  }
}

function setText(text) {
  byId("text").value = text;
  stop();
}

/** Offer the backends of the chosen voice, or those that all the default voices have. */
function listBackends() {
  const [select, name] = [byId("duration"), byId("voice").value];
  const able = voices.filter((voice) => (name ? voice.name === name : voice.default));
  const shared = able[0].durations.filter((each) => able.every((voice) => voice.durations.includes(each)));
  const options = shared.map((each) => new Option(each, each, false, each === select.value));
  select.replaceChildren(new Option("Default", ""), ...options);
}

function showSliders() {
  const { rate, pitch } = chosenSettings();
  byId("rate-shown").textContent = `${rate.toFixed(2)}×`;
  byId("pitch-shown").textContent = `${pitch > 0 ? "+" : ""}${pitch} st`.replace("-", "−");
  byId("pitch").setAttribute("aria-valuetext", `${pitch} semitones`);
}

async function start() {
  const [listed, health] = await Promise.all([getJson("voices"), getJson("health")]);
  voices = listed.voices;
  byId("key-field").hidden = !health.needs_key;
  for (const voice of voices) {
    byId("voice").add(new Option(`${voice.name} · ${languageName(voice.language, "en")}`, voice.name));
    if (!voice.default) continue;
    const button = Object.assign(document.createElement("button"), { type: "button", lang: voice.language });
    button.textContent = languageName(voice.language, voice.language);
    button.addEventListener("click", () => {
      const chosen = voices.find(({ name }) => name === byId("voice").value);
      if (chosen && chosen.language !== voice.language) byId("voice").value = voice.name;
      listBackends();
      setText(voice.sample_text);
    });
    byId("samples").append(button);
  }
  listBackends();
  byId("text").value ||= voices[0].sample_text;
}

byId("form").addEventListener("submit", (event) => {
  event.preventDefault();
  if (byId("speak").classList.contains("busy")) stop();
  else speak(chosenSettings());
});
byId("form").addEventListener("input", showSliders);
byId("voice").addEventListener("change", () => {
  listBackends();
  const chosen = voices.find(({ name }) => name === byId("voice").value);
  if (chosen && voices.some((voice) => voice.sample_text === byId("text").value)) setText(chosen.sample_text);
});
byId("reset").addEventListener("click", () => {
  words.lengths.clear();
  byId("speak").focus({ preventScroll: true });
  speak(take.settings);
});
byId("download").addEventListener("click", () => download().catch(report));
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") stop();
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && byId("form").reportValidity()) {
    event.preventDefault();
    speak(chosenSettings());
  }
});

showSliders();
start().catch(report);
