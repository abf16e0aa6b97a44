"""Files that give items their colour, the colours that they may take, or those they may not."""
