"""The box, the evaluation of a function, the driver, and `minimize`."""
