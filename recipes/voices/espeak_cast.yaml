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
  nsh: Learned from the recordings of festvox-ru (Nickolay V. Shmyrev, BSD-like).
credit: >-
  The network also learned from Kokoro-82M (Apache-2.0) reading sentences of Common Voice (CC0), from
  dataset-voice-kerstin (CC0) and festvox-ru (Nickolay V. Shmyrev, BSD-like), and started from
  en-sarah's, which heard LibriSpeech (Panayotov, Chen, Povey and Khudanpur, CC BY 4.0).
licence: Apache-2.0, CC BY 4.0 and the terms of festvox-ru

acoustic: {steps: 9000, learning_rate: 0.004}
vocoder: {steps: 4500, learning_rate: 0.002}

voices: {}
