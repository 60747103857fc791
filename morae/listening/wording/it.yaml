language: it
direction: ltr
title: Test di ascolto
introduction: Sentirai due versioni, A e B, di una frase detta da un computer.
task: Ascoltale quante volte vuoi e scegli la più naturale.
task_timing: Ascoltale quante volte vuoi e scegli quella con il ritmo più naturale.
no_right_answer: Le differenze possono essere piccole. Se nessuna è migliore, scegli «Nessuna preferenza».
can_pause: Le frasi compaiono più volte. Puoi fermarti e continuare più tardi in questo browser.
length: Ci sono {total} confronti, che richiedono circa {minutes} min.
volume_heading: Controlla il volume
volume: Trova un posto tranquillo e usa le cuffie, se puoi. Regola un volume comodo e poi non cambiarlo.
play_sample: Ascolta un esempio
name: Il tuo nome o codice (facoltativo)
recorded: Il test registra questo nome, le tue scelte, che cosa hai ascoltato e il tempo impiegato.
sample_first: Prima ascolta l’esempio fino alla fine.
start: Inizia
position: Confronto {number} di {total}
play_a: Ascolta A
play_b: Ascolta B
unheard: Non ancora ascoltata
playing: In riproduzione…
heard: Ascoltata ✓
question: Quale suona più naturale?
question_timing: Quale ha il ritmo più naturale?
choose_a: A
choose_b: B
choose_none: Nessuna preferenza
hear_both: Ascoltale entrambe fino alla fine prima di scegliere.
now_choose: Le hai ascoltate entrambe. Scegli una risposta.
next: Avanti
thanks: Grazie
sending: Invio delle risposte…
sent: Le tue risposte sono arrivate. Puoi chiudere questa pagina.
not_sent: Il server non è raggiungibile. Lascia aperta questa pagina, che continuerà a provare, oppure salva le risposte e manda il file a chi organizza il test.
please_save: 'Manca un passaggio: salva le risposte e manda il file a chi organizza il test.'
saved: Cerca il file tra i download e mandalo a chi organizza il test.
save: Salva le risposte in un file
another: Inizia per un’altra persona
server_away: 'Il server non è raggiungibile. Continua: le risposte restano qui e saranno inviate appena possibile.'
no_storage: Questo browser non può salvare i tuoi progressi. Non chiudere né ricaricare la pagina prima di aver finito.
who: Chi sta ascoltando?
unfinished: Il test è stato iniziato in questo browser e non è finito. Continua solo se quelle risposte sono tue.
resume: Continua come {name}
answered: 'Risposte: {number} su {total}'
newcomer: Sono un’altra persona
unnamed: la persona che ha iniziato il {time}
listener: Rispondi come {name}
refused: Il server ha rifiutato le risposte ({reason}). Restano qui. Alla fine salvale in un file e mandalo a chi organizza il test.
cannot_play: Questo browser non è riuscito a riprodurre il suono. Controlla gli altoparlanti o le cuffie, oppure usa un altro browser.
no_clip: Il file audio {clip} manca o è danneggiato. La cartella «clips» deve stare accanto a questa pagina. Se il test è arrivato come file ZIP, estrailo tutto.
no_connection: Non è stato possibile caricare il suono. Controlla la connessione e riprova.
needs_script: Questo test richiede JavaScript.
