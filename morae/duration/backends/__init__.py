"""One file for each way of learning how long phones take."""
