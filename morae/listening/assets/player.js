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
    this.audio.onerror = () => {
      this.playing = null;
      onFailure();
      onChange();
    };
  }

  play(role, clip) {
    this.playing = role;
    this.audio.src = this.copies.get(clip) ?? `clips/${clip}`;
    this.audio.play().catch((error) => {
      if (error.name === "NotAllowedError") this.audio.onerror();
    });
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
