"""How much must customers care about fairness for 30% of a rise in cost to pass through at once?"""

import matplotlib.pyplot as plt
import numpy as np
from scipy.optimize import brentq

import fairprice


def excess(theta: float) -> float:
    impact = fairprice.solve(theta=theta, outputs="passthrough_impact").passthrough_impact[0]
    return float(impact) - 0.3


theta = brentq(excess, 1, 50)
print(f"theta = {theta:.3f}")

curve = fairprice.solve(theta=np.linspace(0, 30, 301), outputs="passthrough_impact")
paths = fairprice.path(theta=theta, gamma=[0.5, 0.8, 0.9])

figure, (left, right) = plt.subplots(1, 2, figsize=(9, 3.5), layout="constrained")
left.plot(curve.theta, curve.passthrough_impact, [theta], [0.3], "o")
left.set(xlabel="Concern for fairness, θ", ylabel="Passthrough on impact")
for gamma, case in paths.groupby("gamma"):
    right.plot(case.quarter, case.passthrough, label=f"γ = {gamma}")
right.set(xlabel="Quarters after the shock", ylabel="Passthrough")
right.legend()
figure.savefig("example.png")
