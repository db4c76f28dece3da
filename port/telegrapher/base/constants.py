"""The physical constants in SI, and a few shared limits. The historical routines and the twin keep their own."""

import math

MU0 = 4e-7 * math.pi
LIGHT_SPEED = 299_792_458.0
EPS0 = 1 / (MU0 * LIGHT_SPEED**2)

# Limits on a sampled current, which harmonics/ shares with the readers and lab/
MOST_HARMONICS = 1_000_000
RIPPLE = 1 / 3  # An alternating part under this share of the dc is ripple.
