"""The pipeline's library. A study's workflow imports `obeecol.study.workflow` alone."""
