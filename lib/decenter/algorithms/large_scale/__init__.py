"""Methods for hundreds of variables."""
