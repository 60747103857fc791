"""An output module for speech-dispatcher, through which Orca, Firefox and spd-say speak."""
