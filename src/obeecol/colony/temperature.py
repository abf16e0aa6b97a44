"""The temperature mechanism, which steers partSol, evLimit, nScouts and percSol."""

from obeecol.core.kernels.jit import kernel


@kernel
def next_temperature(temperature: float, improved: bool, cooling: float) -> float:
    """Full heat after a generation that improved on the best bee, else a little less."""
    return 1.0 if improved else temperature * cooling


@kernel
def share_at(temperature: float, cold_and_hot: tuple[float, float]) -> float:
    cold, hot = cold_and_hot
    return cold + (hot - cold) * temperature


@kernel
def count_at(temperature: float, cold_and_hot: tuple[float, float]) -> int:
    return int(share_at(temperature, cold_and_hot) + 0.5)
