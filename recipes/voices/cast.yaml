# What cast.py makes. A corpus is a folder in DATA, and docs/voices.md says how to make each.
corpora:
  af_sarah: {language: en, share: 3}
  af_heart: {language: en, share: 1.2}
  af_kore: {language: en}
  bf_emma: {language: en}
  am_michael: {language: en, share: 1.5}
  am_eric: {language: en}
  am_echo: {language: en}
  readers: {language: en, share: 3, sample_rate: 16000, many_readers: true, teaches_vocoder: false}
  # These two only teach the vocoder.
  zh_synthetic: {language: zh, share: 3}
  zm_yunyang: {language: zh}
  ja_synthetic: {language: ja, share: 3}
  jm_kumo: {language: ja}
  # Many clips are noisy or stray from their text, and ar_11* are among the cleanest.
  ar_ammi:
    {language: ar, sample_rate: 16000, denoise: true, drop_share: 0.45, sound_like: ar_11*, teaches_vocoder: false}

languages:
  en:
    first: en-sarah
    schedule: {steps: 6000, learning_rate: 0.004}
    licence: Apache-2.0 and CC BY 4.0
    credit: >-
      The teachers read sentences of Common Voice (CC0) and LJ Speech (public domain). The network also
      learned from LibriSpeech (Panayotov, Chen, Povey and Khudanpur, CC BY 4.0).
  zh:
    first: zh
    licence: Apache-2.0
    credit: >-
      The teachers read sentences of AISHELL-3 (Beijing Shell Shell Technology, Apache-2.0) and Common
      Voice (CC0).
  ja:
    first: ja
    schedule: {steps: 1250, learning_rate: 0.002}
    licence: CC BY-SA 4.0
    credit: >-
      The teachers had the pitch of the HTS voice Mei (Nagoya Institute of Technology, CC BY 3.0), and
      read sentences of the ITA corpus (public domain), JSUT (CC BY-SA 4.0) and Common Voice (CC0).
  ar:
    first: ar
    schedule: {steps: 2250, learning_rate: 0.004}
    english_share: 0.35
    licence: MIT, Apache-2.0 and CC BY 4.0
    credit: >-
      Its Arabic is from recordings made for speech recognition:
      github.com/AhmedMnsour/Arabic-Speech-Recognition-Dataset (MIT). The network also learned from
      Kokoro-82M (Apache-2.0) and LibriSpeech (Panayotov, Chen, Povey and Khudanpur, CC BY 4.0).

vocoder: {steps: 4500, learning_rate: 0.002}

voices:
  en-sarah:
    language: en
    speaker: af_sarah
    gender: female
    description: "US English, a woman: clear and lively, for any use"
    default: true
    first_acoustic: true
    postfilter: {learned_envelope: 1.25, pitch: 1.0, voicing: 10}
  en-heart:
    language: en
    speaker: af_heart
    gender: female
    description: "US English, a woman: the highest voice, with an even melody"
    differs_from: en-sarah
    postfilter: {learned_envelope: 1.2, pitch: 1.1, voicing: 10}
  en-kore:
    language: en
    speaker: af_kore
    gender: female
    description: "US English, a woman: low, with a wide melody"
    differs_from: en-heart
    postfilter: {learned_envelope: 1.4, pitch: 1.0, voicing: 10}
  en-emma:
    language: en
    speaker: bf_emma
    gender: female
    description: "English, a woman: calm and level, from a British voice reading US phones"
    differs_from: en-heart
    postfilter: {learned_envelope: 1.25, pitch: 1.2, voicing: 10}
  en-michael:
    language: en
    speaker: am_michael
    gender: male
    description: "US English, a man: low and unhurried"
    differs_from: en-heart
    postfilter: {learned_envelope: 1.5, breath: 0.8, pitch: 1.2, voicing: 10}
  en-eric:
    language: en
    speaker: am_eric
    gender: male
    description: "US English, a man: high and brisk"
    differs_from: en-heart
    postfilter: {learned_envelope: 1.2, pitch: 1.0, voicing: 10}
  en-echo:
    language: en
    speaker: am_echo
    gender: male
    description: "US English, a man: the deepest voice, slow, with a wide melody"
    learned_endings: false  # its own questions rise too little
    differs_from: en-heart
    postfilter: {learned_envelope: 1.2, pitch: 1.0, voicing: 10}
  zh:
    language: zh
    speaker: zh_synthetic
    teacher: zf_xiaoxiao
    gender: female
    description: "Mandarin, a woman"
    first_acoustic: true
    postfilter: {learned_envelope: 1.4, pitch: 1.1, voicing: 10}
  ja:
    language: ja
    speaker: ja_synthetic
    teacher: jf_alpha
    gender: female
    description: "Japanese, a woman: high"
    first_acoustic: true
    postfilter: {learned_envelope: 1.4, pitch: 1.1, voicing: 10}
  ja-michael:
    language: ja
    speaker: jm_kumo
    teacher: jm_kumo with the timbre of am_michael
    gender: male
    description: "Japanese, a man: deep, with en-michael's timbre"
    differs_from: ja
    postfilter: {learned_envelope: 1.5, breath: 0.7, pitch: 1.25, voicing: 10}
  ar-sami:
    language: ar
    speaker: ar_ammi
    gender: male
    description: "Modern Standard Arabic, a man: the speaker of ar, at 24 kHz"
    differs_from: ar
    vocoder: am_michael
    tempo: 1.0
    postfilter: {learned_envelope: 1.8, breath: 0.3, pitch: 1.2, voicing: 10}
