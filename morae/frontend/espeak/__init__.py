"""Any language that eSpeak NG knows, through phonemizer."""
