"""Vector mathematics and random numbers that give the same bits on every CPU.

One different rounding turns a DE run into another run. So compiled code here and in the layers
above uses no fastmath, no BLAS and no libm transcendental, and sums in a fixed order.
"""

__all__: list[str] = []
