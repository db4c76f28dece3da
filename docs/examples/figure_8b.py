"""The NASA report's figure 8(b), from STINT and plain matplotlib."""

import matplotlib.pyplot as plt
import numpy as np

from telegrapher import legacy

radius = np.arange(5, 31) * 1e-3  # RAD(1), in metres
figure, axes = plt.subplots()
for wall, fill in (0.5e-3, "none"), (0.2e-3, "full"):
    # From the inside out: copper, Teflon, copper, Teflon, and a shield of no thickness.
    rad = [radius + depth for depth in np.cumsum([0, wall, 0.5e-3, wall, 0.5e-3, 0])]
    for khz, marker in (0, "s"), (10, "o"), (20, "^"), (30, "D"):
        loss = legacy.stint(rad, khz * 1e3).pwrres
        axes.plot(radius * 1e3, loss, marker=marker, fillstyle=fill, label=f"{wall * 1e3} mm, {khz} kHz")
axes.set(xlabel="Inside radius, mm", ylabel="Power loss of 50 m cable, W", xlim=(5, 30), ylim=(0, 5000))
axes.set_title("Power loss of stranded coax")
axes.legend(ncols=2)
figure.savefig("figure-8b.png")
