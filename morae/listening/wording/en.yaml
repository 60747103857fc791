language: en
direction: ltr
title: Listening test
introduction: You will hear two versions, A and B, of a sentence spoken by a computer.
task: Listen to both, as often as you like, and choose the one that sounds more natural.
task_timing: Listen to both, as often as you like, and choose the one whose rhythm and timing sound more natural.
no_right_answer: The differences can be small. If neither is better, choose “No preference”.
can_pause: Sentences come up more than once. You can stop, and carry on later in this browser.
length: "There are {total} comparisons, which take about {minutes} min."
volume_heading: Check the volume
volume: Find a quiet place and use headphones if you can. Set a comfortable volume, then leave it there.
play_sample: Play a sample
name: Your name or code (optional)
recorded: The test records this name, your choices, what you played and how long you took.
sample_first: Play the sample to its end first.
start: Start
position: Comparison {number} of {total}
play_a: Play A
play_b: Play B
unheard: Not heard yet
playing: Playing…
heard: Heard ✓
question: Which sounds more natural?
question_timing: Which has the more natural rhythm and timing?
choose_a: A
choose_b: B
choose_none: No preference
hear_both: Hear both to the end before you choose.
now_choose: You have heard both. Choose one answer.
next: Next
thanks: Thank you
sending: Sending your answers…
sent: Your answers have been received. You can close this page.
not_sent: The server cannot be reached. Leave this page open and it will keep trying, or save your answers and send the file to the person who invited you.
please_save: "One step is left: save your answers, and send the file to the person who invited you."
saved: Look for the file among your downloads, and send it to the person who invited you.
save: Save answers as a file
another: Start for another listener
server_away: The server cannot be reached. Carry on; your answers are kept here and will be sent when it is back.
no_storage: This browser cannot store your progress. Do not close or reload the page until you have finished.
who: Who is listening?
unfinished: The test was begun in this browser and not finished. Carry on only if those answers are yours.
resume: "Carry on as {name}"
answered: "{number} of {total} answered"
newcomer: I am a new listener
unnamed: "the listener who began on {time}"
listener: "Answering as {name}"
refused: "The server refused the answers ({reason}). They are kept here. Save them as a file when you have finished, and send it to the person who invited you."
cannot_play: This browser could not play the sound. Check that speakers or headphones are connected, or use another browser.
no_clip: "The sound file {clip} is missing or damaged. The folder “clips” must be beside this page. If the test came as a ZIP file, unpack all of it."
no_connection: The sound could not be fetched. Check your connection and try again.
needs_script: This test needs JavaScript.
