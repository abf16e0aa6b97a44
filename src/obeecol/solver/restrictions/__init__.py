"""What a colouring must keep to besides the clashes: lists of colours, and rules."""
