"""The reference run, in a form that can be committed and repeated."""
