# tts train CORPUS --lang en -o en-michael --config recipes/voices/en-michael.yaml
# CORPUS is from recipes/teacher/make_corpus.py, with am_michael.bin, --minutes 30 and --seed 1.
name: en-michael
description: US English, a man's voice
synthetic: true
credit: >-
  Learned from synthetic speech: Kokoro-82M (voice am_michael, Apache-2.0) reading sentences of Common
  Voice (CC0) and LJ Speech (public domain).
licence: Apache-2.0
start_from: en-sarah
sample_rate: 24000
pitch_range: [60, 240]
denoise: false
audit:
  # A synthesiser says what it is given.
  threshold: .inf
durations:
  pmt: {start_from: en}
acoustic:
  epochs: 20
  learning_rate: 0.005
vocoder:
  steps: 3000
postfilter:
  learned_envelope: 1.4
  pitch: 1.0
