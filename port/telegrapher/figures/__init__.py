"""The registry: each source's figures as data, and their difference between the engines."""
