"""What the compiled searches are built from: the compiler's set-up, bits, vectors and the PRNG."""
