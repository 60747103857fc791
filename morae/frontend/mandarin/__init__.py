"""Mandarin: simplified or traditional text as initials and toned finals."""
