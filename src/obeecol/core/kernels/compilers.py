"""numba's compiler, without the work that kernels do not need.

numba would optimise each inlined function and make machine code for it, which nothing calls, and
would do so again for each width of integer that it is given. That is half of a first call's time.
"""

import copy
from typing import Any

from numba import types
from numba.core import codegen, compiler, typed_passes, untyped_passes

# These serve closures and whole-array arithmetic. Kernels have neither.
_IDLE_PASSES = (untyped_passes.InlineClosureLikes, typed_passes.NopythonRewrites)
_DEFAULT_FLAGS = compiler.Flags().values()


class _Flags(compiler.Flags):
    def values(self) -> Any:
        """Type inference asks thousands of times, and numba would look up each flag anew."""
        return _DEFAULT_FLAGS | self._values


class _KernelLibrary(codegen.JITCodeLibrary):
    def add_ir_module(self, module: Any) -> None:
        if module.name == "wrapper":  # It only hands Python's arguments over, by library calls.
            for function in module.functions:
                if not function.is_declaration:
                    function.attributes.update(["optnone", "noinline"])
        super().add_ir_module(module)


class _InlinedLibrary(codegen.JITCodeLibrary):
    """Holds LLVM's text, for the kernels that link it to optimise."""

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalize_dynamic_globals()
        self._finalized = True


class _LeanCompiler(compiler.Compiler):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.state.flags = _Flags(self.state.flags)

    def define_pipelines(self) -> list[Any]:
        (pipeline,) = super().define_pipelines()
        pipeline.passes = [one for one in pipeline.passes if one[0] not in _IDLE_PASSES]
        pipeline.finalize()
        return [pipeline]


class KernelCompiler(_LeanCompiler):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.state.library = _KernelLibrary(self.state.targetctx.codegen(), "kernel")
        self.state.library.enable_object_caching()


class InliningCompiler(_LeanCompiler):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        context = self.state.targetctx = copy.copy(self.state.targetctx)
        self.state.library = _InlinedLibrary(context.codegen(), "inlined")
        # numba files each function under its entry point, which must be a builtin of its own.
        context.get_executable = lambda *_: object().__sizeof__


def widened(argument: Any) -> Any:
    """Arithmetic makes these 64 bits wide in any case."""
    plain = types.unliteral(argument)
    return types.int64 if isinstance(plain, types.Integer) and plain.bitwidth < 64 else plain
