# tts train DATA/ja_synthetic --lang ja -o ja --config recipes/voices/first/ja.yaml
name: ja
description: Japanese, a woman's voice
synthetic: true
credit: >-
  Learned from synthetic speech: Kokoro-82M (voice jf_alpha, Apache-2.0) with the pitch of the HTS
  voice Mei (Nagoya Institute of Technology, CC BY 3.0), reading sentences of the ITA corpus
  (public domain) and JSUT (CC BY-SA 4.0).
licence: CC BY-SA 4.0
start_from: ./en-sarah-early
acoustic:
  epochs: 16
vocoder:
  steps: 2000
postfilter:
  learned_envelope: 1.4
  pitch: 1.1
audit:
  threshold: .inf
