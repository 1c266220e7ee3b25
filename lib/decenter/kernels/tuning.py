"""Choices that follow the CPU. They change the speed, and never a result."""

from typing import Any

import numba
from llvmlite import binding, ir
from numba import types
from numba.extending import intrinsic

from .intrinsics import Lowering


def _has_avx512() -> bool:
    """Of the CPU that numba compiles for, which its settings can make another than this one."""
    if numba.config.CPU_FEATURES is not None:
        return "+avx512f" in numba.config.CPU_FEATURES
    try:
        return bool(numba.config.ENABLE_AVX and binding.get_host_cpu_features().get("avx512f"))
    except RuntimeError:  # LLVM cannot tell on some systems
        return False


HAS_AVX512 = _has_avx512()


@intrinsic
def interleave_loops_above(typing: Any) -> Lowering:
    """Without AVX-512, ask LLVM to work on four vectors at once in the caller's earlier loops.

    Each step of a polynomial waits for the one before, so one narrow vector leaves the CPU idle.
    Unlike a hint of the vector width, this one does not allow LLVM to reorder a sum.
    """

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        blocks = builder.function.blocks
        for place, block in enumerate([] if HAS_AVX512 else blocks):
            jump = block.terminator
            if isinstance(jump, ir.Branch) and jump.operands[0] in blocks[:place]:
                jump.set_metadata("llvm.loop", _loop_hint(builder.module))
        return context.get_dummy_value()

    return types.void(), emit


def _loop_hint(module: ir.Module) -> ir.MDValue:
    count = module.add_metadata(["llvm.loop.interleave.count", ir.IntType(32)(4)])
    # LLVM wants a node that begins with itself, which `add_metadata` cannot make.
    hint = ir.MDValue(module, [], name=str(len(module.metadata)))
    hint.operands = (hint, count)
    return hint
