"""TabuCol and PartialCol: on vectors where bytes and a bit matrix suffice, else on lists."""
