# openapi.py adds the version, and makes the requests' schemas from bodies.py and x-fields.
openapi: 3.1.0
info:
  title: Morae
  description: >-
    Offline text to speech with exact timing. Times are in seconds, and spans count the Unicode
    code points of the text as it was sent. A field that is null counts as left out.
paths:
  /v1/audio/speech:
    post:
      summary: Speak as OpenAI's speech route does
      security: &key [{}, {apiKey: []}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/OpenAIRequest"}}}
      responses:
        "200":
          description: >-
            Mono sound at 24 kHz. With stream_format sse, the events are speech.audio.delta, whose
            audio is in base64, and then speech.audio.done.
          headers: &headers
            Morae-Voice: {description: "The voice that spoke, percent-encoded.", schema: {type: string}}
            Morae-Sample-Rate: {description: In hertz., schema: {type: integer}}
            Morae-Warnings:
              description: What had been skipped when the sound began, a line each, percent-encoded.
              schema: {type: string}
          content: {audio/*: {}, text/event-stream: {}}
        default: &error {$ref: "#/components/responses/Error"}
  /dev/captioned_speech:
    post:
      summary: Speak with word times, as Kokoro-FastAPI does
      security: *key
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/CaptionedRequest"}}}
      responses:
        "200":
          description: One object, or with stream one on each line.
          headers: *headers
          content: {application/json: {schema: {$ref: "#/components/schemas/Captioned"}}}
        default: *error
  /tts/bytes:
    post:
      summary: Speak as Cartesia's bytes route does
      security: *key
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/CartesiaRequest"}}}
      responses:
        "200": {description: Mono sound., headers: *headers, content: {audio/*: {}}}
        default: *error
  /tts/websocket:
    get:
      summary: Speak a chat model's tokens as they come, as Cartesia's WebSocket does
      description: >-
        A message has the fields of /tts/bytes, and context_id, continue, flush, cancel,
        add_timestamps, add_phoneme_timestamps and max_buffer_delay_ms.
      security: *key
      responses:
        "101":
          description: >-
            Each reply is JSON with a context_id, and the type chunk, timestamps,
            phoneme_timestamps, flush_done, done or error.
        default: *error
  /speech:
    post:
      summary: Speak, with the settings of tts speak
      security: *key
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/SpeechRequest"}}}
      responses:
        "200": {description: Mono sound., headers: *headers, content: {audio/*: {}}}
        default: *error
  /speech/events:
    post:
      summary: Stream the sound with its word, phone and mouth times
      security: *key
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/EventsRequest"}}}
      responses:
        "200":
          description: An event on each line. A sentence's times come before its sound.
          headers: *headers
          content: {application/x-ndjson: {schema: {$ref: "#/components/schemas/Event"}}}
        default: *error
  /speech/timings:
    post:
      summary: Give the file that --timings writes, without the sound
      security: *key
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/TimingsRequest"}}}
      responses:
        "200": {description: The times of the sound that the same fields give., content: {"*/*": {}}}
        default: *error
  /voices:
    get:
      summary: Describe the voices
      responses:
        "200":
          description: Every voice that a request may name.
          content: {application/json: {schema: {$ref: "#/components/schemas/Voices"}}}
  /v1/audio/voices:
    get:
      summary: List the voices for Open WebUI
      responses:
        "200": {description: "`voices`, each with `id` and `name`.", content: {application/json: {}}}
  /v1/audio/models: &models
    get:
      summary: List the one model
      responses:
        "200": {description: "The same list as `models` and as `data`.", content: {application/json: {}}}
  /v1/models: *models
  /health:
    get:
      summary: Say that the server is ready
      responses:
        "200":
          description: The server answers only once its voices are loaded.
          content: &health {application/json: {schema: {$ref: "#/components/schemas/Health"}}}
        "503": {description: One sentence has been in the making for over a minute., content: *health}
  /openapi.json:
    get:
      summary: Give this description
      responses:
        "200": {description: OpenAPI 3.1., content: {application/json: {}}}
components:
  securitySchemes:
    apiKey: {type: http, scheme: bearer, description: Needed if the server has --api-key.}
  responses:
    Error:
      description: >-
        400 for a wrong request, 401 for a wrong key, 403 for another site's page, 413 for too
        much text or speech, and 503 when the queue is full.
      content:
        application/json:
          schema:
            type: object
            required: [error]
            properties: {error: {$ref: "#/components/schemas/Error"}}
  schemas:
    Event:
      oneOf:
        - type: object
          required: [type, voice, format, sample_rate]
          properties:
            type: {const: start}
            voice: &text {type: string}
            format: *text
            sample_rate: {type: integer}
        - type: object
          required: [type, start, end, words, pauses, marks]
          properties:
            type: {const: sentence}
            start: &time {type: number}
            end: *time
            words: {type: array, items: {$ref: "#/components/schemas/Word"}}
            pauses: &phones {type: array, items: {$ref: "#/components/schemas/Phone"}}
            marks: {type: array, items: {type: object, properties: {name: *text, time: *time}}}
            mouth_shapes:
              type: array
              items: {type: object, properties: {shape: *text, start: *time, end: *time}}
        - type: object
          required: [type, audio]
          properties: {type: {const: audio}, audio: &base64 {type: string, contentEncoding: base64}}
        - type: object
          required: [type, message]
          properties: {type: {const: warning}, message: *text}
        - type: object
          required: [type, duration]
          properties: {type: {const: done}, duration: *time}
        - type: object
          required: [type, error]
          properties: {type: {const: error}, error: {$ref: "#/components/schemas/Error"}}
    Word:
      type: object
      required: [text, start, end, span, phones]
      properties:
        text: *text
        start: *time
        end: *time
        span: {type: array, items: {type: integer}, minItems: 2, maxItems: 2}
        phones: *phones
    Phone:
      type: object
      required: [phone, start, end]
      properties: {phone: *text, start: *time, end: *time}
    Captioned:
      type: object
      required: [audio, audio_format, timestamps]
      properties:
        audio: *base64
        audio_format: *text
        timestamps:
          type: [array, "null"]
          items: {type: object, properties: {word: *text, start_time: *time, end_time: *time}}
    Voices:
      type: object
      required: [voices]
      properties:
        voices:
          type: array
          items:
            type: object
            additionalProperties: false
            properties:
              name: *text
              language: *text
              default: {type: boolean, description: Whether it speaks its language unasked.}
              sample_rate: {type: integer}
              description: *text
              durations: {type: array, items: *text}
              default_duration: *text
              synthetic: {type: boolean, description: Whether it learned from synthetic speech.}
              credit: *text
              licence: *text
              sample_text: *text
    Health:
      type: object
      additionalProperties: false
      properties:
        status: {enum: [ok, stuck]}
        version: *text
        requests: {type: integer, description: How many are under way or waiting.}
        needs_key: {type: boolean}
    Error:
      type: object
      required: [message, type, param, code]
      properties:
        message: {type: string, description: The cause and the remedy.}
        type: {enum: [invalid_request_error, server_error]}
        param: {type: [string, "null"], description: The field at fault.}
        code: *text
x-fields:
  any:
    text: What to say.
    voice: A name from /voices. By default, that of the language.
    lang: Such as en or zh-CN. By default it is told from the text.
    duration: One of the voice's duration backends.
    acoustic: lstm or hsmm.
    vocoder: learned, batched or pyworld.
    rate: Speed, from 0.25 to 4.
    fit: The seconds that the whole text is to take.
    pacing: "What gives under rate and fit: variance or uniform."
    pitch: Semitones, from -12 to 12.
    volume: Decibels, from -60 to 20.
    ssml: Read the text as SSML.
    input_format: auto, text, markdown, html, page or ssml.
    read_code: Speak blocks of code rather than skip them.
    variation: How much lengths vary at random, from 0 to 1.
    seed: Chooses the random draws of variation.
    word_lengths: Lengths for single words, each known by where its span starts.
    word_pitches: Shifts of pitch for single words, each known by where its span starts.
    like: A recording of the text to imitate, as a PCM WAV file of up to 60 s in base64.
    borrow: What to take from it, of rhythm, pauses, melody and loudness. By default all.
    format: Of the sound. pcm is 16-bit, little-endian and mono.
    sample_rate: By default the voice's own.
    stream: With false, the sound comes as a whole file whose header gives its length.
    quick_start: >-
      Send the first words ahead of the rest of a long first sentence. Their samples then differ a
      little from those of tts speak, but no time does.
    mouth_shapes: The set of shapes to add to each sentence.
    sentence_at: Send only the sentence of the word whose span starts here, with times from 0.
  TimingsRequest:
    format: The suffix of the file, in lower case.
  OpenAIRequest: &openai
    input: Markdown, or SSML if it starts with <speak.
    voice: &alias A name from /voices, or one of OpenAI, Kokoro or Cartesia, which gets a fitting voice.
    lang_code: The language, as Kokoro's letter or as a tag.
    response_format: Of the sound, which is mono at 24 kHz.
    speed: At 2 the speech takes half the time.
    stream_format: The sound alone, or server-sent events that carry it.
    return_timestamps: Whether to give the words' times.
  CaptionedRequest: *openai
  CartesiaRequest:
    transcript: Markdown.
    voice: *alias
    language: Chooses the voice, unless one of the server's is named.
    output_format: The encoding is that of raw sound. WAV is always 16-bit.
    generation_config: Factors for the speed and the amplitude.
