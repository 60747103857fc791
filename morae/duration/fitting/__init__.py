"""What the backends share while they are fitted. Speaking never imports this package."""
