"""Probability Collectives, cross entropy, and their hybrid with DE."""
