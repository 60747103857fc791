language: de
direction: ltr
title: Hörtest
introduction: Sie hören zwei Fassungen, A und B, eines Satzes, den ein Computer spricht.
task: Hören Sie beide so oft an, wie Sie möchten, und wählen Sie die natürlichere.
task_timing: Hören Sie beide so oft an, wie Sie möchten, und wählen Sie die mit dem natürlicheren Rhythmus und Tempo.
no_right_answer: Die Unterschiede können klein sein. Wenn keine besser ist, wählen Sie „Beide gleich“.
can_pause: Sätze kommen mehrmals vor. Sie können aufhören und später in diesem Browser weitermachen.
length: Es gibt {total} Vergleiche. Sie dauern etwa {minutes} Min.
volume_heading: Lautstärke prüfen
volume: Suchen Sie einen ruhigen Ort und nutzen Sie möglichst Kopfhörer. Stellen Sie eine angenehme Lautstärke ein und ändern Sie sie dann nicht mehr.
play_sample: Hörprobe abspielen
name: Ihr Name oder Code (freiwillig)
recorded: Der Test speichert diesen Namen, Ihre Antworten, was Sie abgespielt und wie lange Sie gebraucht haben.
sample_first: Hören Sie zuerst die Hörprobe bis zum Ende an.
start: Beginnen
position: Vergleich {number} von {total}
play_a: A abspielen
play_b: B abspielen
unheard: Noch nicht gehört
playing: Läuft…
heard: Gehört ✓
question: Welche Fassung klingt natürlicher?
question_timing: Welche Fassung ist in Rhythmus und Tempo natürlicher?
choose_a: A
choose_b: B
choose_none: Beide gleich
hear_both: Hören Sie beide bis zum Ende an, bevor Sie wählen.
now_choose: Sie haben beide gehört. Wählen Sie eine Antwort.
next: Weiter
thanks: Vielen Dank
sending: Ihre Antworten werden gesendet…
sent: Ihre Antworten sind angekommen. Sie können diese Seite schließen.
not_sent: Der Server ist nicht erreichbar. Lassen Sie diese Seite offen, dann versucht sie es weiter, oder speichern Sie Ihre Antworten und senden Sie die Datei an die Person, die Sie eingeladen hat.
please_save: 'Ein Schritt fehlt noch: Speichern Sie Ihre Antworten und senden Sie die Datei an die Person, die Sie eingeladen hat.'
saved: Die Datei liegt bei Ihren Downloads. Senden Sie sie an die Person, die Sie eingeladen hat.
save: Antworten als Datei speichern
another: Für eine andere Person beginnen
server_away: Der Server ist nicht erreichbar. Machen Sie weiter; Ihre Antworten bleiben hier und werden später gesendet.
no_storage: Dieser Browser kann Ihren Fortschritt nicht speichern. Schließen Sie die Seite nicht und laden Sie sie nicht neu, bevor Sie fertig sind.
who: Wer hört zu?
unfinished: Der Test wurde in diesem Browser begonnen und nicht beendet. Machen Sie nur weiter, wenn es Ihre Antworten sind.
resume: Weiter als {name}
answered: '{number} von {total} beantwortet'
newcomer: Ich nehme neu teil
unnamed: Person, die am {time} begonnen hat
listener: Sie antworten als {name}
refused: Der Server hat die Antworten abgelehnt ({reason}). Sie bleiben hier. Speichern Sie sie am Ende als Datei und senden Sie diese an die Person, die Sie eingeladen hat.
cannot_play: Dieser Browser konnte den Ton nicht abspielen. Prüfen Sie Lautsprecher oder Kopfhörer, oder nehmen Sie einen anderen Browser.
no_clip: Die Tondatei {clip} fehlt oder ist beschädigt. Der Ordner „clips“ muss neben dieser Seite liegen. Wenn der Test als ZIP-Datei kam, entpacken Sie sie ganz.
no_connection: Der Ton konnte nicht geladen werden. Prüfen Sie Ihre Verbindung und versuchen Sie es erneut.
needs_script: Dieser Test braucht JavaScript.
