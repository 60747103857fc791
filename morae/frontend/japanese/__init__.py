"""Japanese: Open JTalk's readings and accent phrases, as moras."""
