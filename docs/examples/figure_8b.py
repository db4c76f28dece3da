"""Draw the NASA report's figure 8(b) from STINT with plain matplotlib, and save it as figure-8b.png."""

import matplotlib.pyplot as plt
import numpy as np

from telegrapher import legacy

radius = np.arange(5, 31) * 1e-3  # RAD(1), in metres
figure, axes = plt.subplots()
for wall, fill in (0.5e-3, "none"), (0.2e-3, "full"):
    # From the inside out: copper, Teflon, copper, Teflon, and a shield of no thickness.
    rad = [radius + depth for depth in np.cumsum([0, wall, 0.5e-3, wall, 0.5e-3, 0])]
    for khz, style in (0, "ks-"), (10, "bo-"), (20, "g^-"), (30, "rD-"):  # a colour and a symbol for each
        loss = legacy.stint(rad, khz * 1e3).pwrres
        axes.plot(radius * 1e3, loss, style, fillstyle=fill, clip_on=False, label=f"{wall * 1e3} mm wall, {khz} kHz")
axes.set(xlabel="Inside radius, mm", ylabel="Power loss of 50 m cable, W", xlim=(5, 30), ylim=(0, 5000))
axes.set_title("Power loss of stranded coax")
axes.legend(ncols=2)
figure.savefig("figure-8b.png")
