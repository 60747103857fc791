# tts train DATA/ar_ammi --lang ar -o ar --config recipes/voices/ar.yaml
name: ar
description: Modern Standard Arabic, a man
credit: >-
  Learned from recordings made for speech recognition:
  github.com/AhmedMnsour/Arabic-Speech-Recognition-Dataset.
licence: MIT and Apache-2.0
start_from: en-michael
denoise: true
# The recordings come from many sittings, and these are among the cleanest.
sound_like: ar_11*
audit:
  # Many clips are noisy or stray from their text.
  drop_share: 0.45
acoustic:
  epochs: 12
vocoder:
  steps: 2000
postfilter:
  learned_envelope: 1.8
  envelope: 1.6
