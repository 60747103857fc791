import { getJson, post } from "./client.js";
import { Edits } from "./edits.js";
import { byId, chosenSettings, keep, kept, setUpForm, voiceNamed } from "./form.js";
import { Player } from "./player.js";
import { download } from "./sound-files.js";
import { Take } from "./take.js";
import { Words } from "./words.js";

// What can be done here in place of a remedy that names one of the command's flags.
const REMEDIES = {
  "--read-code": "take it out of its code block to hear it",
  "--lexicon": "respell it in the text",
  "--lang": "give a text in one of the languages on offer, or choose its language",
};
const HANDS_OFF_MS = 3000;

const player = new Player();
const edits = new Edits(kept("edits"));
const words = new Words(byId("words"), byId("word"), { editOf: (at) => edits.of(at), onEdit: edit, onPlay: playFrom });
/** A function for each change that can be taken back. */
const undoing = [];

let take = null;
/** The wish to hear something, which a later one or a stop replaces. With `onward`, sentences are played as they come. */
let wish = null;
let downloading = null;
let frame = 0;
let lastHandled = -Infinity;

/** Post a request with the edits. One whose word is a word no longer is set aside. */
async function ask(route, fields, signal) {
  try {
    return await post(route, { ...fields, ...edits.fields }, byId("key").value, signal);
  } catch (error) {
    const stray = error.param?.startsWith("word_") && edits.of(Number(error.message.match(/character (\d+)/)?.[1]));
    if (!stray) throw error;
    edits.lose(stray);
    return ask(route, fields, signal);
  }
}

/** Make all the speech. Unless it is to be `silent`, play it as it comes. */
async function speak(settings, silent = false) {
  words.clear();
  stop();
  take?.abort();
  if (!isSame(settings, take?.settings)) stopDownload();
  edits.moveTo(settings.text);
  const own = (take = new Take(settings, ask));
  byId("error").textContent = byId("warnings").textContent = "";
  if (!silent) listen({ onward: true });
  showState();
  try {
    for await (const event of own.make()) {
      if (event.type === "warning") byId("warnings").append(`${asSentence(event.message)}\n`);
      if (event.type !== "sentence") continue;
      words.show(event);
      if (wish?.onward) player.add(event);
      showState();
    }
  } catch (error) {
    report(error);
  }
  showState();
}

function edit(word, change) {
  const edited = edits.for(word);
  const { seconds, semitones } = edited;
  Object.assign(edited, change);
  remember(() => {
    Object.assign(edited, { seconds, semitones });
    if (!edited.lost) remake(edited.at);
  });
  remake(word.at);
}

/** Make one word's sentence again, and play it. */
async function remake(at) {
  if (take.indexOf(at) < 0) return speak(take.settings);
  stopDownload();
  const own = listen({ waiting: true });
  try {
    const sentence = await take.remake(at);
    if (!sentence) return await speak(take.settings);
    words.show(sentence);
    if (wish === own) player.add(sentence);
  } catch (error) {
    report(error);
  } finally {
    own.waiting = false;
    showState();
  }
}

async function playFrom({ at }) {
  const own = listen({ waiting: true });
  await take.settled;
  if (wish !== own) return;
  const [first, ...rest] = take.sentences.slice(take.indexOf(at));
  player.add(first, first.words.find((word) => word.at === at).start);
  for (const sentence of rest) player.add(sentence);
  wish = { onward: true };
}

function listen(given) {
  player.unlock();
  player.stop();
  wish = given;
  lastHandled = -Infinity;
  follow();
  return given;
}

function stop() {
  player.stop();
  wish = null;
}

/** On every frame while there is sound to come: light the word that is being said, and keep it in view. */
function follow() {
  cancelAnimationFrame(frame);
  const position = player.position;
  const lit = words.light(position?.word?.at);
  if (performance.now() - lastHandled > HANDS_OFF_MS && !byId("words").querySelector(".dragged")) {
    lit?.scrollIntoView({ block: "nearest" });
  }
  const busy = Boolean(position || wish?.waiting || (wish?.onward && take.state === "arriving"));
  if (busy !== byId("speak").classList.contains("busy")) {
    byId("speak").classList.toggle("busy", busy);
    byId("speak-label").textContent = busy ? "Stop" : "Speak";
  }
  if (busy) frame = requestAnimationFrame(follow);
}

function remember(undo) {
  undoing.push(undo);
  showState();
}

function undo() {
  words.commit();
  undoing.pop()?.();
  showState();
}

function reset() {
  const before = edits.applied.map((each) => [each, { seconds: each.seconds, semitones: each.semitones }]);
  const restore = (values) => {
    for (const [each, own] of before) Object.assign(each, own, values);
    stopDownload();
    speak(take?.settings ?? chosenSettings());
  };
  remember(restore);
  byId("speak").focus({ preventScroll: true });
  restore({ seconds: undefined, semitones: undefined });
}

function showState() {
  keep("edits", edits);
  byId("undo").disabled = !undoing.length;
  byId("reset").disabled = !edits.applied.length;
  if (!take) return;
  const voice = voiceNamed(take.voice);
  const length = `${take.seconds.toFixed(2)} s${{ arriving: " so far", whole: "", cut: ", cut short" }[take.state]}`;
  const backend = take.settings.duration ?? voice?.default_duration;
  byId("summary").textContent = take.sentences.length ? `${length} · ${take.voice} · ${backend} · lengths in ms` : "";
  byId("summary").setAttribute("aria-busy", take.state === "arriving");
  byId("words").lang = voice?.language ?? "";
  byId("result").hidden = !take.sentences.length;
}

/** Download what the form shows. If the words on the page are of something else, they are made again too. */
async function save() {
  if (downloading || !byId("form").reportValidity()) return;
  words.commit();
  const settings = chosenSettings();
  if (!isSame(settings, take?.settings)) speak(settings, true);
  const { signal } = (downloading = new AbortController());
  const asking = (route, more) => ask(route, { ...settings, ...more }, signal);
  byId("error").textContent = "";
  byId("progress").removeAttribute("value");
  showDownload();
  await download(byId("format").value, settings, asking, (share) => (byId("progress").value = share)).catch(report);
  downloading = null;
  showDownload();
}

function showDownload() {
  byId("making").hidden = !downloading;
  byId("download").setAttribute("aria-disabled", Boolean(downloading));
}

function stopDownload() {
  downloading?.abort();
}

function isSame(settings, others) {
  return JSON.stringify(settings) === JSON.stringify(others);
}

function asSentence(message) {
  const fitting = message.replace(/; [^;]*\s--[a-z][^;]*$/, (remedy) => {
    const flag = Object.keys(REMEDIES).find((each) => remedy.includes(each));
    return flag ? `; ${REMEDIES[flag]}` : "";
  });
  return `${fitting[0].toUpperCase()}${fitting.slice(1)}${fitting.endsWith("?") ? "" : "."}`;
}

function report(error) {
  if (error.name === "AbortError") return;
  let { message } = error;
  if (error.code === "invalid_api_key") {
    message = byId("key").value ? "that key is wrong" : "this server needs its API key";
    byId("key-field").hidden = false;
    byId("key").focus();
    byId("key").select();
  }
  byId("error").textContent = asSentence(message);
}

async function start() {
  const [{ voices }, health] = await Promise.all([getJson("voices"), getJson("health")]);
  byId("key-field").hidden = !health.needs_key;
  const onSample = (takeBack) => {
    stop();
    remember(takeBack);
  };
  setUpForm(voices, { onSample, onRecord: stop, report });
  if (edits.applied.length && !health.needs_key && !take) speak(chosenSettings(), true);
}

// The second click of a double click would take back the first.
byId("speak").addEventListener("click", (event) => {
  const busy = byId("speak").classList.contains("busy");
  if (event.detail > 1 || busy) event.preventDefault();
  if (event.detail < 2 && busy) stop();
});
byId("form").addEventListener("submit", (event) => {
  event.preventDefault();
  speak(chosenSettings());
});
byId("undo").addEventListener("click", undo);
byId("reset").addEventListener("click", reset);
byId("download").addEventListener("click", (event) => event.detail < 2 && save());
byId("cancel").addEventListener("click", stopDownload);
document.addEventListener("keydown", (event) => {
  const isCommand = event.ctrlKey || event.metaKey;
  if (event.key === "Escape") stop();
  if (event.key === "Enter" && isCommand) {
    event.preventDefault();
    byId("form").requestSubmit();
  }
  // By its code, which an Arabic keyboard has too.
  if (event.keyCode === "Z".charCodeAt(0) && isCommand && !event.shiftKey && !event.target.matches("#text, #key")) {
    event.preventDefault();
    undo();
  }
});
// The page does not follow the word while the user is scrolling or typing.
for (const type of ["wheel", "touchmove", "input", "pointerdown"]) {
  document.addEventListener(type, () => (lastHandled = performance.now()), { passive: true });
}
new ResizeObserver(() => {
  document.documentElement.style.setProperty("--bar", `${byId("bar").offsetHeight}px`);
}).observe(byId("bar"));

start().catch(report);
