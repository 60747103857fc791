// Everyone who has taken this test in this browser, and their answers.
// Each tab has its own current listener, so that no other tab can change who is answering in it.
class Sessions {
  static BATCH = 100;
  static RETRY_MS = 3000;

  constructor(test, collecting, onDelivery) {
    Object.assign(this, { test, collecting, onDelivery });
    this.storageKey = `morae-abtest/1/${test.id}`;
    this.all = [];
    this.durable = true;
    this.fault = null; // why the last answers were not taken: { reason } if the server gave one, else {}
    this.sending = false;
    this.change(() => {}); // loads, and finds out whether storage works
    this.chosen = this.all.at(-1) ?? this.draft();
  }

  get current() {
    return this.all.find((s) => s.listener === this.chosen.listener) ?? this.chosen;
  }

  get unfinished() {
    return this.all.filter((s) => s.answers.length < s.trials.length);
  }

  // Those with answers that no server has acknowledged.
  get undelivered() {
    return this.all.filter((s) => s.sent < s.answers.length);
  }

  // Always from what is stored, so that two tabs cannot undo each other's work.
  change(edit) {
    this.load();
    edit();
    try {
      localStorage.setItem(this.storageKey, JSON.stringify(this.all));
    } catch {
      this.durable = false;
    }
  }

  load() {
    if (!this.durable) return;
    try {
      this.all = JSON.parse(localStorage.getItem(this.storageKey))?.filter((s) => s.started) ?? this.all;
    } catch {
      // Storage is blocked: `change` finds that out, and the answers stay in memory.
    }
  }

  // A new listener's session, which is stored once they start.
  draft() {
    const { subsets } = this.test;
    const asked = Number(new URLSearchParams(location.search).get("subset"));
    const pairs = subsets[asked - 1] ?? subsets[randomBelow(subsets.length)];
    const letters = "bcdfghjkmnpqrstvwxz";
    const listener = Array.from({ length: 10 }, () => letters[randomBelow(letters.length)]).join("");
    return { listener, name: "", started: null, trials: plan(pairs), answers: [], sent: 0 };
  }

  start(name) {
    this.change(() => this.all.push({ ...this.chosen, name, started: Date.now() }));
  }

  submission(sessions) {
    const listeners = sessions.map(({ listener, name, answers }) => ({ listener, name, answers }));
    return { format: this.test.format, test: this.test.id, listeners };
  }

  // Sends whatever the server has not acknowledged, and keeps trying until it has.
  async deliver() {
    if (!this.collecting || this.sending) return;
    this.sending = true;
    for (let session; (session = this.undelivered.at(-1)); ) {
      const { listener, sent } = session;
      const answers = session.answers.slice(sent, sent + Sessions.BATCH);
      this.fault = await post(this.submission([{ ...session, answers }]), answers.length);
      if (!this.fault) {
        this.change(() => {
          const stored = this.all.find((s) => s.listener === listener);
          if (stored) stored.sent = Math.max(stored.sent, sent + answers.length);
        });
      }
      this.onDelivery();
      if (this.fault) await new Promise((resume) => setTimeout(resume, Sessions.RETRY_MS));
    }
    this.sending = false;
  }
}

// Gives null once the answers are stored, and otherwise the fault.
async function post(submission, count) {
  try {
    const response = await fetch("answers", {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(submission),
      signal: AbortSignal.timeout?.(15000),
    });
    const reply = await response.json().catch(() => ({}));
    // A proxy or a Wi-Fi login page may say 200 too; only our server says this.
    if (response.ok && reply.stored === count) return null;
    // A proxy's 5xx means that the server behind it is away.
    const isRefusal = response.status >= 400 && response.status < 500;
    return { reason: reply.error ?? (isRefusal ? `HTTP ${response.status}` : undefined) };
  } catch {
    return {};
  }
}

// Every pair once, then every pair again with its clips swapped, never twice in a row.
function plan(pairs) {
  const first = shuffled(pairs).map(({ text, clips }) => {
    const [a, b] = shuffled(clips);
    return { text, a, b };
  });
  const second = shuffled(first).map(({ text, a, b }) => ({ text, a: b, b: a }));
  if (second[0].a === first.at(-1).b) second.push(second.shift());
  return [...first, ...second];
}

function shuffled(items) {
  const left = [...items];
  return items.map(() => left.splice(randomBelow(left.length), 1)[0]);
}

function randomBelow(limit) {
  return crypto.getRandomValues(new Uint32Array(1))[0] % limit;
}
