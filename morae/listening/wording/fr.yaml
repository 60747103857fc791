language: fr
direction: ltr
title: Test d’écoute
introduction: Vous allez entendre deux versions, A et B, d’une phrase dite par un ordinateur.
task: Écoutez les deux autant de fois que vous voulez, puis choisissez la plus naturelle.
task_timing: Écoutez les deux autant de fois que vous voulez, puis choisissez celle dont le rythme est le plus naturel.
no_right_answer: Les différences peuvent être minimes. Si aucune n’est meilleure, choisissez « Pas de préférence ».
can_pause: Les phrases reviennent plusieurs fois. Vous pouvez arrêter et reprendre plus tard dans ce navigateur.
length: Il y a {total} comparaisons, soit environ {minutes} min.
volume_heading: Vérifiez le volume
volume: Installez-vous au calme, avec un casque si possible. Réglez un volume confortable, puis n’y touchez plus.
play_sample: Écouter un exemple
name: Votre nom ou votre code (facultatif)
recorded: Le test enregistre ce nom, vos choix, ce que vous avez écouté et le temps que vous avez mis.
sample_first: Écoutez d’abord l’exemple jusqu’au bout.
start: Commencer
position: Comparaison {number} sur {total}
play_a: Écouter A
play_b: Écouter B
unheard: Pas encore écoutée
playing: Lecture…
heard: Écoutée ✓
question: Laquelle est la plus naturelle ?
question_timing: Laquelle a le rythme le plus naturel ?
choose_a: A
choose_b: B
choose_none: Pas de préférence
hear_both: Écoutez les deux jusqu’au bout avant de choisir.
now_choose: Vous avez écouté les deux. Choisissez une réponse.
next: Suivant
thanks: Merci
sending: Envoi de vos réponses…
sent: Vos réponses ont été reçues. Vous pouvez fermer cette page.
not_sent: Le serveur est injoignable. Laissez cette page ouverte pour qu’elle réessaie, ou enregistrez vos réponses et envoyez le fichier à la personne qui organise le test.
please_save: 'Dernière étape : enregistrez vos réponses et envoyez le fichier à la personne qui organise le test.'
saved: Le fichier est dans vos téléchargements. Envoyez-le à la personne qui organise le test.
save: Enregistrer les réponses dans un fichier
another: Commencer pour une autre personne
server_away: Le serveur est injoignable. Continuez ; vos réponses sont gardées ici et seront envoyées à son retour.
no_storage: Ce navigateur ne peut pas garder votre progression. Ne fermez pas la page et ne la rechargez pas avant la fin.
who: Qui écoute ?
unfinished: Le test a été commencé dans ce navigateur sans être terminé. Ne continuez que si ces réponses sont les vôtres.
resume: Continuer en tant que {name}
answered: 'Réponses : {number} sur {total}'
newcomer: Je suis une autre personne
unnamed: la personne qui a commencé le {time}
listener: Vous répondez en tant que {name}
refused: Le serveur a refusé les réponses ({reason}). Elles sont gardées ici. À la fin, enregistrez-les dans un fichier et envoyez-le à la personne qui organise le test.
cannot_play: Ce navigateur n’a pas pu lire le son. Vérifiez les haut-parleurs ou le casque, ou changez de navigateur.
no_clip: Le fichier son {clip} est absent ou abîmé. Le dossier « clips » doit être à côté de cette page. Si le test est arrivé en ZIP, décompressez-le entièrement.
no_connection: Le son n’a pas pu être chargé. Vérifiez votre connexion et réessayez.
needs_script: Ce test a besoin de JavaScript.
