// Files that go to the server and come from it: a recording to imitate, and downloads.

import { bytesOf, eventsOf } from "./client.js";

export const LONGEST_RECORDING = 60;
const RECORDING_RATE = 16000;
const WAV_HEADER = 44;

/** Any sound that the browser can play, as the server takes it: a 16-bit mono WAV in base64. */
export async function asRecording(blob) {
  const sound = await new OfflineAudioContext(1, 1, RECORDING_RATE).decodeAudioData(await blob.arrayBuffer()).catch(() => {
    throw new Error("this browser cannot read that file as sound; give a WAV or an MP3");
  });
  if (sound.duration > LONGEST_RECORDING) {
    throw new Error(`the recording is over ${LONGEST_RECORDING} s long; give a shorter one`);
  }
  const channels = Array.from({ length: sound.numberOfChannels }, (_, number) => sound.getChannelData(number));
  const samples = Int16Array.from(channels[0], (_, i) => {
    const mean = channels.reduce((sum, channel) => sum + channel[i], 0) / channels.length;
    return 32767 * Math.min(Math.max(mean, -1), 1);
  });
  const reader = new FileReader();
  reader.readAsDataURL(wavOf([samples], RECORDING_RATE));
  await new Promise((resolve) => (reader.onload = resolve));
  return { seconds: sound.duration, wav: reader.result.split(",")[1] };
}

/** Listen to the microphone until `stop` is called. `sound` then resolves to what was heard. */
export async function record() {
  const stream = await navigator.mediaDevices.getUserMedia({ audio: true }).catch(() => {
    throw new Error("the microphone cannot be used; allow it for this page, or choose a file");
  });
  const recorder = new MediaRecorder(stream);
  const sound = new Promise((resolve) => (recorder.ondataavailable = ({ data }) => resolve(data)));
  const limit = setTimeout(() => recorder.stop(), 1000 * (LONGEST_RECORDING - 1));
  recorder.onstop = () => {
    clearTimeout(limit);
    for (const track of stream.getTracks()) track.stop();
  };
  recorder.start();
  return { sound, stop: () => recorder.stop() };
}

/** Make a file and save it. `onProgress` hears how much of the text is done, where that is known. */
export async function download(format, settings, ask, onProgress) {
  let blob;
  if (format === "wav" || format === "mp3") {
    const [pieces, length] = [[], [...settings.text].length];
    let rate;
    for await (const event of eventsOf(await ask("speech/events", { format: format === "wav" ? "pcm" : format }))) {
      if (event.type === "start") rate = event.sample_rate;
      if (event.type === "audio") pieces.push(bytesOf(atob(event.audio)));
      if (event.words?.length) onProgress(event.words.at(-1).span[1] / length);
    }
    blob = format === "wav" ? wavOf(pieces, rate) : new Blob(pieces, { type: "audio/mpeg" });
  } else {
    const response = format === "flac" ? ask("speech", { format, stream: false }) : ask("speech/timings", { format });
    blob = await (await response).blob();
  }
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: `speech.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function wavOf(pieces, rate) {
  const size = pieces.reduce((sum, piece) => sum + piece.byteLength, 0);
  const layout = [Uint32Array.of(16), Uint16Array.of(1, 1), Uint32Array.of(rate, 2 * rate), Uint16Array.of(2, 16)];
  const header = ["RIFF", Uint32Array.of(size + WAV_HEADER - 8), "WAVEfmt ", ...layout, "data", Uint32Array.of(size)];
  return new Blob([...header, ...pieces], { type: "audio/wav" });
}
