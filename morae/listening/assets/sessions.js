// Everyone who has taken this test in this browser, and their answers. The last is the current one.
class Sessions {
  static BATCH = 100;
  static RETRY_MS = 3000;

  constructor(test, collecting, onDelivery) {
    Object.assign(this, { test, collecting, onDelivery });
    this.storageKey = `morae-abtest/${test.format}/${test.id}`;
    this.all = [];
    this.durable = true;
    this.stalled = false;
    this.sending = false;
    this.load();
    if (!this.current?.started) this.begin();
  }

  get current() {
    return this.all.at(-1);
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
      this.all = JSON.parse(localStorage.getItem(this.storageKey)) ?? this.all;
    } catch {
      // Storage is blocked: `change` finds that out, and the answers stay in memory.
    }
  }

  begin() {
    const { subsets } = this.test;
    const asked = Number(new URLSearchParams(location.search).get("subset"));
    const pairs = subsets[asked - 1] ?? subsets[randomBelow(subsets.length)];
    const letters = "bcdfghjkmnpqrstvwxz";
    const listener = Array.from({ length: 10 }, () => letters[randomBelow(letters.length)]).join("");
    const session = { listener, name: "", started: false, trials: plan(pairs), answers: [], sent: 0 };
    this.change(() => (this.all = [...this.all.filter((s) => s.started), session]));
  }

  submission(session, answers = session.answers) {
    const { listener, name } = session;
    return { format: this.test.format, test: this.test.id, listener, name, answers };
  }

  // Sends whatever the server has not acknowledged, and keeps trying until it has.
  async deliver() {
    if (!this.collecting || this.sending) return;
    this.sending = true;
    for (let session; (session = this.all.findLast((s) => s.sent < s.answers.length)); ) {
      const { listener, sent } = session;
      const answers = session.answers.slice(sent, sent + Sessions.BATCH);
      this.stalled = !(await post(this.submission(session, answers)));
      if (!this.stalled) {
        this.change(() => {
          const stored = this.all.find((s) => s.listener === listener);
          if (stored) stored.sent = Math.max(stored.sent, sent + answers.length);
        });
      }
      this.onDelivery();
      if (this.stalled) await new Promise((resume) => setTimeout(resume, Sessions.RETRY_MS));
    }
    this.sending = false;
  }
}

async function post(submission) {
  try {
    const response = await fetch("answers", {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(submission),
      signal: AbortSignal.timeout?.(15000),
    });
    // A proxy or a Wi-Fi login page may say 200 too; only our server says this.
    return response.ok && (await response.json()).stored === submission.answers.length;
  } catch {
    return false;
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
