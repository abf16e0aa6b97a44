"""One reader for each format. `obeecol.formats.choice` lists them."""
