"""The methods that the papers compare with, and random search."""
