// What is to be said and how, and keeping that in the browser between visits.

import { asRecording, record } from "./sound-files.js";

export const byId = (id) => document.getElementById(id);

// In this order, since the choices of each depend on those before it.
const FIELDS = ["text", "lang", "voice", "duration", "rate", "pitch", "borrow"];
let voices = [];
let recording = null;

export function chosenSettings() {
  return {
    text: byId("text").value,
    lang: byId("lang").value || null,
    voice: byId("voice").value || null,
    duration: byId("duration").value || null,
    rate: recording ? 1 : byId("rate").valueAsNumber,
    pitch: byId("pitch").valueAsNumber,
    like: recording?.wav ?? null,
    borrow: recording && byId("borrow").value.split(" "),
  };
}

export function voiceNamed(name) {
  return voices.find((voice) => voice.name === name);
}

/** A tab keeps its own work, and a new tab starts from the latest. A browser may allow neither. */
export function keep(name, value) {
  for (const storage of ["sessionStorage", "localStorage"]) {
    try {
      window[storage].removeItem(`morae-1-${name}`);
      window[storage].setItem(`morae-1-${name}`, JSON.stringify(value));
    } catch {}
  }
}

export function kept(name) {
  try {
    return JSON.parse(sessionStorage.getItem(`morae-1-${name}`) ?? localStorage.getItem(`morae-1-${name}`)) ?? undefined;
  } catch {}
}

function values() {
  return Object.fromEntries(FIELDS.map((id) => [id, byId(id).value]));
}

/** Set fields, leaving out any choice that this server does not offer. */
function fill(given) {
  for (const id of FIELDS.filter((each) => each in given)) {
    byId(id).value = given[id];
    if (byId(id).selectedIndex < 0) byId(id).selectedIndex = 0;
    listChoices();
  }
  changed();
}

function changed() {
  const { rate, pitch } = chosenSettings();
  byId("rate-shown").textContent = `${rate.toFixed(2)}×`;
  byId("pitch-shown").textContent = signed(pitch);
  byId("pitch").setAttribute("aria-valuetext", `${pitch} semitones`);
  keep("form", values());
}

export function signed(semitones) {
  return `${semitones > 0 ? "+" : ""}${semitones} st`.replace("-", "−");
}

/** Offer the voices of the language, and the backends that all who might speak have. */
function listChoices() {
  const [lang, name, backend] = ["lang", "voice", "duration"].map((id) => byId(id).value);
  const offered = voices.filter((voice) => !lang || voice.language === lang);
  const groups = offered.filter((voice) => voice.default).map(({ language }) => {
    const group = Object.assign(document.createElement("optgroup"), { label: languageName(language, "en") });
    for (const voice of offered.filter((each) => each.language === language)) {
      const label = [voice.name, voice.description].filter(Boolean).join(" · ");
      group.append(new Option(label, voice.name, false, voice.name === name));
    }
    return group;
  });
  byId("voice").replaceChildren(new Option("Default", ""), ...groups);
  byId("voice").value = offered.some((voice) => voice.name === name) ? name : "";

  const able = offered.filter((voice) => (byId("voice").value ? voice.name === name : voice.default));
  const shared = able[0].durations.filter((each) => able.every((voice) => voice.durations.includes(each)));
  const options = shared.map((each) => new Option(each, each, false, each === backend));
  byId("duration").replaceChildren(new Option("Default", ""), ...options);
}

function languageName(code, inLanguage) {
  try {
    return new Intl.DisplayNames([inLanguage], { type: "language" }).of(code);
  } catch {
    return code;
  }
}

function setRecording(given) {
  recording = given;
  keep("recording", given);
  byId("like").hidden = !given;
  byId("rate").disabled = Boolean(given);
  byId("like-shown").textContent = given ? `${given.name}, ${given.seconds.toFixed(1)} s` : "";
  changed();
}

function offerRecordings(report, onRecord) {
  const use = async (blob, name) => setRecording({ name, ...(await asRecording(blob)) });
  let microphone = null;
  async function listen() {
    onRecord();
    microphone = record();
    try {
      const { sound } = await microphone;
      byId("record").textContent = "Stop recording";
      byId("like-shown").textContent = "Read the text aloud.";
      await use(await sound, "Your recording");
    } finally {
      microphone = null;
      byId("record").textContent = "Record";
      setRecording(recording);
    }
  }
  // Browsers give the microphone only to localhost and to HTTPS.
  byId("record").hidden = !navigator.mediaDevices;
  byId("record").addEventListener("click", () => (microphone?.then(({ stop }) => stop()) ?? listen()).catch(report));
  byId("choose").addEventListener("click", () => byId("file").click());
  byId("file").addEventListener("change", ({ target }) => {
    use(target.files[0], target.files[0].name).catch(report);
    target.value = "";
  });
  byId("forget").addEventListener("click", () => {
    setRecording(null);
    byId("choose").focus();
  });
}

/** `onSample` is given a function that takes back what a sample has replaced. */
export function setUpForm(listed, { onSample, onRecord, report }) {
  voices = listed;
  function showSample(voice, more = {}) {
    const before = values();
    if (before.text === voice.sample_text) return;
    fill({ text: voice.sample_text, ...more });
    onSample(() => fill(before));
  }
  for (const voice of voices.filter((each) => each.default)) {
    const [english, own] = ["en", voice.language].map((code) => languageName(voice.language, code));
    byId("lang").add(new Option(english === own ? own : `${english} · ${own}`, voice.language));
    const button = Object.assign(document.createElement("button"), { type: "button", lang: voice.language });
    button.textContent = own;
    button.addEventListener("click", () => {
      const { lang, voice: name } = values();
      const suits = voiceNamed(name)?.language === voice.language;
      showSample(voice, { lang: lang && voice.language, voice: suits ? name : "" });
    });
    byId("samples").append(button);
  }
  for (const id of ["lang", "voice"]) {
    byId(id).addEventListener("change", () => {
      listChoices();
      const { text, lang, voice: name } = values();
      const chosen = voiceNamed(name) ?? voices.find(({ language }) => language === lang);
      if (chosen && voices.some((voice) => voice.sample_text === text)) showSample(chosen);
      changed();
    });
  }
  byId("form").addEventListener("input", changed);
  const earlier = { ...kept("form") };
  listChoices();
  fill({ ...earlier, text: byId("text").value || earlier.text || voices[0].sample_text });
  setRecording(kept("recording") ?? null);
  offerRecordings(report, onRecord);
}
