import os
import subprocess
import sys

from obeecol.core.kernels.cache import KernelFiles

from helpers import OBEECOL, run_command

DSATUR = ["solve", "-", "--algorithm", "dsatur"]


def solve_with(environment):
    done = run_command(*DSATUR, input="p edge 2 1\ne 1 2\n", env=environment)
    assert done.stdout.startswith("2 colours"), done.stderr
    return done.stderr


def test_a_small_easy_graph_needs_no_compiler_and_no_heavy_library():
    program = (
        "import obeecol, sys; edges = [(v, (v + 1) % 5) for v in range(5)];"
        " assert obeecol.solve(edges).optimal; print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert not {"numba", "pysat", "igraph", "matplotlib", "pandas", "networkx"} & set(loaded)


def test_kernels_work_where_no_cache_can_be_written(tmp_path):
    blocked = tmp_path / "file"
    blocked.touch()
    (tmp_path / f"obeecol-{os.getuid()}").touch()
    names = ["OBEECOL_CACHE", "NUMBA_CACHE_DIR", "XDG_CACHE_HOME", "HOME"]
    places = dict.fromkeys(names, str(blocked)) | {"TMPDIR": str(tmp_path)}
    assert "set OBEECOL_CACHE" in solve_with(places)


def test_parallel_jobs_compile_once_and_a_damaged_cache_is_mended(tmp_path):
    cache = {"OBEECOL_CACHE": str(tmp_path / "cache")}
    (tmp_path / "graph").write_text("p edge 2 1\ne 1 2\n")
    command = [*OBEECOL, "solve", tmp_path / "graph", "--algorithm", "dsatur"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    jobs = [subprocess.Popen(command, env=os.environ | cache, **pipes) for _ in range(2)]
    assert sum("compiling" in job.communicate()[1] for job in jobs) == 1

    (code,) = (tmp_path / "cache").glob("*/*_color_all-*")
    content = code.read_bytes()
    code.write_bytes(content[:2000] + bytes(8) + content[2008:-1])
    assert "compiling" in solve_with(cache)
    assert solve_with(cache) == ""
    code.unlink()
    code.mkdir()  # Now it can be neither read nor replaced.
    assert "compiling" in solve_with(cache)


def test_each_set_of_cpu_features_has_its_own_cache(tmp_path):
    program = "from obeecol.core.kernels.cache import cache_folder; cache_folder()"
    for features in ("", "-avx2"):
        environment = {"OBEECOL_CACHE": str(tmp_path), "NUMBA_CPU_FEATURES": features}
        subprocess.run([sys.executable, "-c", program], env=os.environ | environment, check=True)
    assert len(list(tmp_path.iterdir())) == 2


def test_code_that_another_user_could_have_written_is_not_loaded(tmp_path):
    shared = tmp_path / "shared"
    places = {"OBEECOL_CACHE": str(shared), "XDG_CACHE_HOME": str(tmp_path / "own")}
    places["NUMBA_CACHE_DIR"] = ""
    assert "compiling" in solve_with(places)
    (code,) = shared.glob("*/*_color_all-*")
    code.chmod(0o666)
    assert "compiling" in solve_with(places)
    assert solve_with(places) == ""
    for folder in (shared, code.parent):
        folder.chmod(0o777)
        said = solve_with(places)
        assert f"not using {shared}" in said and ("compiling" in said) == (folder == shared)
        folder.chmod(0o755)


def test_a_file_under_another_name_is_not_loaded(tmp_path):
    files = KernelFiles(tmp_path, "kernel")
    files.save("one signature", "code")
    assert files.load("one signature") == "code"
    files._path("one signature").rename(files._path("another"))
    assert files.load("another") is None
