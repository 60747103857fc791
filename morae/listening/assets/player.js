// Plays one clip at a time. There are no controls, so a clip that ends has been heard.
class Player {
  constructor(onHeard, onChange, onFailure) {
    this.audio = new Audio();
    this.copies = new Map();
    this.playing = null;
    this.audio.onended = () => {
      const role = this.playing;
      this.playing = null;
      if (role) onHeard(role);
      onChange();
    };
    this.audio.onerror = async () => {
      this.playing = null;
      onChange();
      onFailure(await this.fault(this.clip), this.clip);
    };
  }

  play(role, clip) {
    this.playing = role;
    this.clip = clip;
    this.audio.src = this.copies.get(clip) ?? `clips/${clip}`;
    this.audio.play().catch((error) => {
      if (error.name === "NotAllowedError") this.audio.onerror();
    });
  }

  // Why a clip did not play, as the name of a message. A browser reports every cause alike.
  async fault(clip) {
    if (!this.audio.error || this.copies.has(clip)) return "cannot_play";
    if (location.protocol === "file:") return "no_clip";
    try {
      const response = await fetch(`clips/${clip}`, { method: "HEAD", cache: "no-store" });
      if (response.status >= 500) return "no_connection";
      return response.ok && !response.headers.get("Content-Type")?.includes("html") ? "cannot_play" : "no_clip";
    } catch {
      return "no_connection";
    }
  }

  stop() {
    this.playing = null;
    this.audio.pause();
  }

  // Copies in memory start at once, and let the test go on while the server is away.
  async fetchAhead(clips) {
    if (location.protocol === "file:") return;
    for (const clip of clips) {
      if (this.copies.has(clip)) continue;
      try {
        const response = await fetch(`clips/${clip}`);
        const sound = await response.blob();
        if (response.ok && sound.type !== "text/html") this.copies.set(clip, URL.createObjectURL(sound));
      } catch {
        return; // `play` asks for the clip again.
      }
    }
  }
}
