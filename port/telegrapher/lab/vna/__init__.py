"""Analyse a network analyser's sweep of a cable: unwrap its phase, and mark the points that cannot be trusted."""
