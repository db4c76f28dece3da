"""Four claims, kept apart: the printed numbers, the engines' agreement, the physics, and no change since release."""
