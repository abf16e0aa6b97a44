"""Local searches, which look for a colouring with fewer colours."""
