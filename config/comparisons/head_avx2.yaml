# On top of head.yaml, with AVX-512 off for both. Runs do not record that, so use a study of its own:
#   NUMBA_CPU_NAME=x86-64-v3 NUMBA_CPU_FEATURES= snakemake --cores 2 \
#     --configfile config/comparisons/head.yaml config/comparisons/head_avx2.yaml -- reference_docs
seeds: 30
publish:
  page: docs/comparisons/head_avx2/README.md
  folder: docs/comparisons/head_avx2
  note: >-
    Made with `config/comparisons/head_avx2.yaml`: as [with AVX-512](../head/README.md), but the
    hybrid and HEAD were both compiled for `x86-64-v3`.
