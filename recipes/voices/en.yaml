# tts train DATA/en_slt --lang en -o en --config recipes/voices/en.yaml
name: en
description: "US English, a woman: from recordings, at 16 kHz"
credit: >-
  Learned from CMU ARCTIC slt, copyright 2003 Carnegie Mellon University. This is a model trained
  on those recordings, not the recordings themselves.
licence: free for any use, keeping the CMU ARCTIC notice
start_from: scratch
denoise: false
# An hour of speech at 16 kHz needs less than the default.
acoustic:
  width: 160
  hidden: 96
  frame_layers: 2
  epochs: 40
vocoder:
  steps: 3000
postfilter:
  learned_envelope: 1.45
  pitch: 1.5
