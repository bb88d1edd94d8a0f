"""Array types."""

from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

FloatArray: TypeAlias = NDArray[np.float64]
ComplexArray: TypeAlias = NDArray[np.complex128]


@dataclass(frozen=True, eq=False)
class FieldPatch:
    """A field on a curvilinear grid: three arrays of one shape."""

    x_mm: FloatArray
    y_mm: FloatArray
    value: ComplexArray
