# What espeak_cast.py makes. A corpus is a folder in DATA, and docs/voices.md says how to make each.
corpora:
  kerstin: {language: de, share: 2.2, minutes: 60}
  nsh: {language: ru, share: 2.2, minutes: 60, sample_rate: 16000, teaches_vocoder: false}
  ff_siwis: {language: fr, share: 1.5}
  ef_dora: {language: es}
  em_alex: {language: es, share: 0.8}
  im_nicola: {language: it, share: 0.8}
  if_sara: {language: it}
  pm_alex: {language: pt-br}
  pf_dora: {language: pt-br, share: 0.8}
  hm_psi: {language: hi}
  hf_beta: {language: hi, share: 0.8}

recorded:
  kerstin: Learned from recordings, github.com/rhasspy/dataset-voice-kerstin (CC0).
credit: >-
  The network also learned from Kokoro-82M (Apache-2.0) reading sentences of Common Voice (CC0), from
  dataset-voice-kerstin (CC0) and festvox-ru (Nickolay V. Shmyrev, BSD-like), and started from
  en-sarah's, which heard LibriSpeech (Panayotov, Chen, Povey and Khudanpur, CC BY 4.0).
licence: Apache-2.0, CC BY 4.0 and the terms of festvox-ru

acoustic: {steps: 9000, learning_rate: 0.004}
vocoder: {steps: 4500, learning_rate: 0.002}

# A voice whose speaker is of another language has the timing of this language's first corpus.
voices:
  de-kerstin:
    language: de
    speaker: kerstin
    gender: female
    description: "German, a woman: from recordings"
    default: true
    postfilter: {learned_envelope: 1.3, pitch: 1.1, voicing: 10}
  de-nicola:
    language: de
    speaker: im_nicola
    tempo: 1.0
    gender: male
    description: "German, a man, with it-nicola's timbre"
    differs_from: de-kerstin
    postfilter: {learned_envelope: 1.4, pitch: 1.1, voicing: 10}
  es-dora:
    language: es
    speaker: ef_dora
    gender: female
    description: "Spanish of Spain, a woman"
    default: true
    differs_from: de-kerstin
    postfilter: {learned_envelope: 1.3, pitch: 1.1, voicing: 10}
  es-alex:
    language: es
    speaker: em_alex
    gender: male
    description: "Spanish of Spain, a man"
    differs_from: de-kerstin
    postfilter: {learned_envelope: 1.25, breath: 0.15, pitch: 1.1, voicing: 10}
  fr-siwis:
    language: fr
    speaker: ff_siwis
    gender: female
    description: "French, a woman"
    default: true
    differs_from: de-kerstin
    postfilter: {learned_envelope: 1.35, breath: 0.3, pitch: 1.1, voicing: 10}
  fr-beta:
    language: fr
    speaker: hf_beta
    tempo: 1.0
    gender: female
    description: "French, a woman, with hi-beta's timbre"
    differs_from: fr-siwis
    postfilter: {learned_envelope: 1.3, pitch: 1.1, voicing: 10}
  fr-nicola:
    language: fr
    speaker: im_nicola
    tempo: 1.0
    gender: male
    description: "French, a man, with it-nicola's timbre"
    differs_from: fr-siwis
    postfilter: {learned_envelope: 1.4, pitch: 1.1, voicing: 10}
  hi-beta:
    language: hi
    speaker: hf_beta
    gender: female
    description: "Hindi, a woman"
    default: true
    differs_from: de-kerstin
    postfilter: {learned_envelope: 1.3, pitch: 1.1, voicing: 10}
  hi-psi:
    language: hi
    speaker: hm_psi
    gender: male
    description: "Hindi, a man"
    differs_from: de-kerstin
    postfilter: {learned_envelope: 1.4, pitch: 1.1, voicing: 10}
  it-sara:
    language: it
    speaker: if_sara
    gender: female
    description: "Italian, a woman"
    default: true
    differs_from: de-kerstin
    postfilter: {learned_envelope: 1.3, pitch: 1.1, voicing: 10}
  it-nicola:
    language: it
    speaker: im_nicola
    gender: male
    description: "Italian, a man"
    differs_from: de-kerstin
    postfilter: {learned_envelope: 1.35, pitch: 1.1, voicing: 10}
  pt-br-dora:
    language: pt-br
    speaker: pf_dora
    teacher: pf_dora with the timbre of af_heart
    gender: female
    description: "Brazilian Portuguese, a woman, with en-heart's timbre"
    default: true
    differs_from: de-kerstin
    postfilter: {learned_envelope: 1.3, pitch: 1.1, voicing: 10}
  pt-br-alex:
    language: pt-br
    speaker: pm_alex
    teacher: pm_alex with the timbre of im_nicola
    gender: male
    description: "Brazilian Portuguese, a man, with it-nicola's timbre"
    differs_from: de-kerstin
    postfilter: {learned_envelope: 1.35, pitch: 1.1, voicing: 10}
  ru-beta:
    language: ru
    speaker: hf_beta
    tempo: 1.0
    gender: female
    description: "Russian, a woman, with hi-beta's timbre"
    default: true
    differs_from: de-kerstin
    postfilter: {learned_envelope: 1.3, pitch: 1.1, voicing: 10}
  ru-nicola:
    language: ru
    speaker: im_nicola
    tempo: 1.0
    gender: male
    description: "Russian, a man, with it-nicola's timbre"
    differs_from: ru-beta
    postfilter: {learned_envelope: 1.4, pitch: 1.1, voicing: 10}
