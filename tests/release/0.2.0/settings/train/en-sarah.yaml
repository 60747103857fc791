# tts train CORPUS --lang en -o en-sarah --config recipes/voices/en-sarah.yaml
# CORPUS is from recipes/teacher/make_corpus.py, with af_sarah.bin, --minutes 90 and --seed 0.
# The voice then goes on learning, by en-sarah-continued.yaml.
name: en-sarah
description: US English, a woman's voice
synthetic: true
credit: >-
  Learned from synthetic speech: Kokoro-82M (voice af_sarah, Apache-2.0) reading sentences of Common
  Voice (CC0) and LJ Speech (public domain).
licence: Apache-2.0
start_from: scratch
sample_rate: 24000
pitch_range: [100, 380]
denoise: false
audit:
  # A synthesiser says what it is given.
  threshold: .inf
durations:
  pmt: {start_from: en}
acoustic:
  epochs: 20
vocoder:
  steps: 7000
  epochs: 12
postfilter:
  pitch: 1.0
  voicing: 10
