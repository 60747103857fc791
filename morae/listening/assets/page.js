const byId = (id) => document.getElementById(id);
const test = JSON.parse(byId("test").textContent);
const say = test.wording;
const SECONDS_PER_TRIAL = 12;

const sessions = new Sessions(test, "collecting" in document.body.dataset, refresh);
const player = new Player(
  (role) => view.heard.push(role),
  refresh,
  (fault, clip) => write("problem", say[fault], { clip: `clips/${clip}` }),
);
// What is on screen, and what the listener has done there.
let view;
// Whoever opens the page may not be the one who left it.
let asking = sessions.unfinished.length > 0;

function place() {
  const { listener, started, answers, trials } = sessions.current;
  const own = !started ? "welcome" : answers.length < trials.length ? "trial" : "finished";
  const screen = asking ? "who" : own;
  return { screen, done: answers.length, id: `${listener} ${screen} ${answers.length}` };
}

// Without a name, a listener is known by when they began.
function nameOf({ name, started }) {
  const time = new Date(started).toLocaleString(say.language, { dateStyle: "medium", timeStyle: "short" });
  return `\u2068${name || filled(say.unnamed, { time })}\u2069`; // isolated, as it may run the other way
}

function go(session) {
  sessions.chosen = session;
  asking = false;
  show();
  fetchAhead();
}

function resumeButton(session) {
  const button = byId("resume").content.firstElementChild.cloneNode(true);
  const [name, progress] = button.children;
  name.textContent = filled(say.resume, { name: nameOf(session) });
  progress.textContent = filled(say.answered, { number: session.answers.length, total: session.trials.length });
  button.onclick = () => go(session);
  return button;
}

function show() {
  player.stop();
  view = { ...place(), heard: [], since: performance.now() };
  const { trials } = sessions.current;
  const total = trials.length;
  for (const screen of ["who", "welcome", "trial", "finished"]) byId(screen).hidden = screen !== view.screen;
  byId("unfinished").replaceChildren(...sessions.unfinished.map(resumeButton));
  byId("whose").hidden = !["trial", "finished"].includes(view.screen);
  write("listener", say.listener, { name: nameOf(sessions.current) });
  byId("welcome").reset();
  byId("trial").reset();
  write("problem", "");
  write("length", say.length, { total, minutes: Math.ceil((total * SECONDS_PER_TRIAL) / 60) });
  if (view.screen === "trial") {
    write("position", say.position, { number: view.done + 1, total });
    write("sentence", trials[view.done].text);
    Object.assign(byId("progress"), { max: total, value: view.done });
  }
  refresh();
  byId(view.screen).querySelector("h1").focus();
  scrollTo(0, 0);
}

function refresh() {
  if (view.id !== place().id) return show();
  for (const role of ["sample", "a", "b"]) {
    const button = byId(`play-${role}`);
    const heard = view.heard.includes(role) ? "heard" : "unheard";
    button.dataset.state = player.playing === role ? "playing" : heard;
    button.querySelector(".state").textContent = say[button.dataset.state];
    // The name holds still while a clip plays, or a screen reader would talk over it.
    const name = `${say[`play_${role}`]}, ${say[heard]}`;
    if (button.getAttribute("aria-label") !== name) button.setAttribute("aria-label", name);
  }
  const ready = view.heard.includes("a") && view.heard.includes("b");
  byId("start").disabled = !view.heard.includes("sample");
  write("start-hint", byId("start").disabled ? say.sample_first : "");
  byId("choices").disabled = !ready;
  byId("next").disabled = !ready || !choice();
  write("step", ready ? say.now_choose : say.hear_both);

  const { fault, collecting, undelivered } = sessions;
  const away = (message) => (fault.reason ? filled(say.refused, fault) : message);
  const waiting = fault ? away(say.not_sent) : say.sending;
  const byFile = isSaved(sessions.current) ? say.saved : say.please_save;
  write("delivery", delivered() ? say.sent : collecting ? waiting : byFile);
  const needsFile = undelivered.length > 0 && (fault !== null || !collecting);
  byId("save").hidden = view.screen !== "finished" && !needsFile;
  byId("save").classList.toggle("primary", needsFile && view.screen === "finished");
  const trouble = fault && view.screen === "trial" ? away(say.server_away) : "";
  write("keeping", sessions.durable || view.screen === "finished" ? trouble : say.no_storage);
}

function filled(text, values) {
  return text.replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

function write(id, text, values) {
  const whole = values ? filled(text, values) : text;
  // A screen reader repeats a status whenever it is set.
  if (byId(id).textContent !== whole) byId(id).textContent = whole;
}

const choice = () => byId("trial").elements.choice.value;
const isSaved = ({ saved, answers }) => saved === answers.length;
const delivered = () => sessions.current.sent === sessions.current.answers.length;

function play(role) {
  write("problem", "");
  player.play(role, role === "sample" ? test.volumeClip : sessions.current.trials[view.done][role]);
  refresh();
}

function choose(value) {
  if (byId("choices").disabled) return;
  const option = byId("trial").querySelector(`input[value="${value}"]`);
  option.checked = true;
  option.focus();
  refresh();
}

function answer() {
  if (byId("next").disabled) return;
  sessions.change(() => {
    if (view.id !== place().id) return; // another tab was first
    const { trials, answers } = sessions.current;
    const { a, b } = trials[view.done];
    // However long the listener dwelt, what is kept has both clips in it.
    const played = view.heard.join("").replace(/(.)\1{20,}/g, (run) => run.slice(0, 20));
    answers.push({
      position: view.done + 1,
      a,
      b,
      choice: choice(),
      played: played.slice(-test.mostPlays),
      seconds: Math.round(performance.now() - view.since) / 1000,
    });
  });
  show();
  sessions.deliver();
}

// A page cannot tell whether a download was kept, so every file has all the answers in this browser.
function save() {
  sessions.load();
  const everyone = sessions.all.filter(({ answers }) => answers.length);
  const text = JSON.stringify(sessions.submission(everyone), null, 1);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/json" }));
  link.download = `answers-${everyone.at(-1).listener}.json`;
  link.click();
  sessions.change(() => sessions.all.forEach((s) => (s.saved = s.answers.length)));
  refresh();
}

function fetchAhead() {
  const { trials, answers } = sessions.current;
  player.fetchAhead(trials.slice(answers.length).flatMap(({ a, b }) => [a, b]));
}

const SHORTCUTS = {
  1: () => play("a"),
  2: () => play("b"),
  a: () => choose("a"),
  b: () => choose("b"),
  n: () => choose("none"),
};

document.addEventListener("keydown", (event) => {
  if (view.screen !== "trial" || event.ctrlKey || event.metaKey || event.altKey || event.repeat) return;
  // By the key's letter, or by its place on a layout that has no such letter there.
  const key = /^[a-z\d]$/i.test(event.key) ? event.key : event.code.replace(/^(Key|Digit)/, "");
  const confirms = event.key === "Enter" && !event.target.closest("button");
  const action = confirms ? answer : SHORTCUTS[key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  action();
});

for (const role of ["sample", "a", "b"]) byId(`play-${role}`).onclick = () => play(role);
byId("welcome").onsubmit = (event) => {
  event.preventDefault();
  sessions.start(byId("name").value.trim());
  show();
};
byId("trial").onchange = refresh;
byId("trial").onsubmit = (event) => {
  event.preventDefault();
  answer();
};
byId("save").onclick = save;
byId("newcomer").onclick = () => go(sessions.draft());
byId("another").onclick = () => {
  if (!sessions.unfinished.length) return go(sessions.draft());
  asking = true;
  show();
};
addEventListener("storage", () => {
  sessions.load();
  refresh();
  sessions.deliver();
});
addEventListener("beforeunload", (event) => {
  const atRisk = !sessions.durable || view.screen === "finished";
  if (atRisk && !sessions.undelivered.every(isSaved)) event.preventDefault();
});

show();
fetchAhead();
sessions.deliver();
