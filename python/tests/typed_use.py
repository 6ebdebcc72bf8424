"""What the functions accept, the type hints accept. mypy checks this file, and pytest runs it."""

from decimal import Decimal

import numpy as np
import pandas as pd

import magishow

frame = pd.DataFrame({"kilos": [0.5, 1.5], "worth": [3, 4], "stock": [2, 1]})
whole: int = magishow.pack(3, weights=range(2), profits=(1, 2)).profit
exact: Decimal = magishow.pack(Decimal(3), weights=[1, 0.5], profits=[Decimal(1), 2]).profit
counts: list[int] = magishow.pack(2.5, weights=frame["kilos"], profits=frame["worth"],
                                  copies=frame["stock"]).counts
taken: list[bool] = magishow.pack(np.float32(1), weights=np.ones(2), profits=np.arange(2),
                                  copies=np.int64(2)).taken
tricks: list[int] = magishow.solve(5.0, [1.0], np.array([3])).tricks
version: str = magishow.__version__
