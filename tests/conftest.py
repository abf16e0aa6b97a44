import gc
import signal

# The libraries load millions of objects, which each full collection would walk through.
gc.set_threshold(100_000)

# A shell starts its background jobs with Ctrl-C ignored, and the tests of it would then never end.
signal.signal(signal.SIGINT, signal.default_int_handler)
