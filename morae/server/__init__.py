"""Speech for other programs: HTTP routes and a page, Wyoming, and speech-dispatcher."""
