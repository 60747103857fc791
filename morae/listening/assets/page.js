const byId = (id) => document.getElementById(id);
const test = JSON.parse(byId("test").textContent);
const say = test.wording;
const SECONDS_PER_TRIAL = 12;

const sessions = new Sessions(test, "collecting" in document.body.dataset, refresh);
const player = new Player(
  (role) => view.heard.push(role),
  refresh,
  () => write("problem", say.cannot_play),
);
// What is on screen, and what the listener has done there.
let view;

function place() {
  const { listener, started, answers, trials } = sessions.current;
  const screen = !started ? "welcome" : answers.length < trials.length ? "trial" : "finished";
  return { screen, done: answers.length, id: `${listener} ${screen} ${answers.length}` };
}

function show() {
  player.stop();
  view = { ...place(), heard: [], since: performance.now() };
  const { trials } = sessions.current;
  const total = trials.length;
  for (const screen of ["welcome", "trial", "finished"]) byId(screen).hidden = screen !== view.screen;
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

  const { saved } = sessions.current;
  const waiting = sessions.stalled ? say.not_sent : say.sending;
  const byFile = saved ? say.saved : say.please_save;
  write("delivery", delivered() ? say.sent : sessions.collecting ? waiting : byFile);
  const needsFile = !delivered() && (sessions.stalled || !sessions.collecting);
  byId("save").classList.toggle("primary", needsFile);
  byId("another").hidden = !delivered() && !saved;
  const away = sessions.stalled && view.screen === "trial" ? say.server_away : "";
  write("keeping", sessions.durable || view.screen === "finished" ? away : say.no_storage);
}

function write(id, text, values) {
  const filled = values ? text.replace(/\{(\w+)\}/g, (_, name) => values[name]) : text;
  // A screen reader repeats a status whenever it is set.
  if (byId(id).textContent !== filled) byId(id).textContent = filled;
}

const choice = () => byId("trial").elements.choice.value;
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

function save() {
  const text = JSON.stringify(sessions.submission(sessions.current), null, 1);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/json" }));
  link.download = `answers-${sessions.current.listener}.json`;
  link.click();
  sessions.change(() => (sessions.current.saved = true));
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
  sessions.change(() => {
    if (!sessions.current.started) sessions.current.name = byId("name").value.trim();
    sessions.current.started = true;
  });
  show();
};
byId("trial").onchange = refresh;
byId("trial").onsubmit = (event) => {
  event.preventDefault();
  answer();
};
byId("save").onclick = save;
byId("another").onclick = () => {
  sessions.begin();
  show();
  fetchAhead();
};
addEventListener("storage", () => {
  sessions.load();
  refresh();
  sessions.deliver();
});
addEventListener("beforeunload", (event) => {
  const atRisk = !sessions.durable || view.screen === "finished";
  if (atRisk && !delivered() && !sessions.current.saved) event.preventDefault();
});

show();
fetchAhead();
sessions.deliver();
